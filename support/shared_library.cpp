#include "ipmbench/support/shared_library.hpp"

#include <dlfcn.h>
#include <sched.h>

#include <algorithm>
#include <utility>

namespace ipmbench {
namespace {

// The library may bring OpenBLAS, which starts a thread for each core that it sees while it is loaded.
void* load_on_one_core(const std::string& file) {
  cpu_set_t allowed, one;
  CPU_ZERO(&one);
  CPU_SET(std::max(sched_getcpu(), 0), &one);
  const bool confined =
      sched_getaffinity(0, sizeof allowed, &allowed) == 0 && sched_setaffinity(0, sizeof one, &one) == 0;
  void* const handle = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (confined) sched_setaffinity(0, sizeof allowed, &allowed);
  return handle;
}

}  // namespace

SharedLibrary::SharedLibrary(std::string file)
    : file_(std::move(file)), handle_(load_on_one_core(file_)), usable_(handle_ != nullptr) {}

std::string SharedLibrary::obstacle(const std::string& package) const {
  return usable_ ? "" : file_ + " cannot be loaded; Debian's " + package + " brings it";
}

void* SharedLibrary::symbol(const char* name) const {
  return handle_ != nullptr ? dlsym(handle_, name) : nullptr;
}

}  // namespace ipmbench
