// METIS seeds and draws from `rand`, and reports errors by `signal` and `raise`, all of which belong to the
// whole process. A lock would not keep the host's own threads from them, so the library's imports of these
// functions are pointed at ours, which keep that state by thread. Outside our calls they pass on to libc.
#include "ipmbench/solvers/linalg/nested_dissection.hpp"

#include <dlfcn.h>
#include <link.h>
#include <metis.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <mutex>
#include <random>
#include <span>
#include <string_view>
#include <utility>

#include "ipmbench/solvers/linalg/factor_error.hpp"

namespace ipmbench {
namespace {

using SignalHandler = void (*)(int);

struct GuestState {
  std::minstd_rand random;
  std::array<SignalHandler, NSIG> handlers = {};
};

thread_local GuestState* guest_state = nullptr;

// These reach libc by other names than those that are redirected, since METIS may share our own imports.
int guest_rand() {
  return static_cast<int>(guest_state != nullptr ? static_cast<long>(guest_state->random()) : random());
}

void guest_srand(unsigned seed) {
  if (guest_state == nullptr) return srandom(seed);
  guest_state->random.seed(seed);
}

template <int Flags>
SignalHandler guest_signal(int number, SignalHandler handler) {
  if (guest_state != nullptr) return std::exchange(guest_state->handlers[number], handler);
  struct sigaction wanted = {}, before = {};
  wanted.sa_handler = handler;
  wanted.sa_flags = Flags;
  return sigaction(number, &wanted, &before) == 0 ? before.sa_handler : SIG_ERR;
}

int guest_raise(int number) {
  if (guest_state == nullptr || guest_state->handlers[number] == nullptr)
    return pthread_kill(pthread_self(), number);
  guest_state->handlers[number](number);  // It jumps back to METIS_NodeND.
  return 0;
}

void* replacement_for(std::string_view import) {
  if (import == "rand") return reinterpret_cast<void*>(guest_rand);
  if (import == "srand") return reinterpret_cast<void*>(guest_srand);
  if (import == "raise") return reinterpret_cast<void*>(guest_raise);
  if (import == "signal") return reinterpret_cast<void*>(guest_signal<SA_RESTART>);
  if (import == "__sysv_signal")
    return reinterpret_cast<void*>(guest_signal<static_cast<int>(SA_RESETHAND | SA_NODEFER)>);
  return nullptr;
}

// A loaded program or library, as the loader describes it.
class LoadedObject {
 public:
  explicit LoadedObject(const dl_phdr_info& info)
      : base_(info.dlpi_addr), segments_(info.dlpi_phdr, info.dlpi_phnum) {}

  const ElfW(Phdr) * segment(ElfW(Word) type, const void* holding = nullptr) const {
    for (const ElfW(Phdr) & candidate : segments_) {
      const ElfW(Addr) offset = reinterpret_cast<ElfW(Addr)>(holding) - base_ - candidate.p_vaddr;
      if (candidate.p_type == type && (holding == nullptr || offset < candidate.p_memsz)) return &candidate;
    }
    return nullptr;
  }

  /// Returns whether `rand` was among the imports.
  bool redirect_imports() const {
    bool found_rand = false;
    for (const auto& [table, bytes] : {std::pair(DT_JMPREL, DT_PLTRELSZ), std::pair(DT_RELA, DT_RELASZ)}) {
      if (dynamic_entry(table) == 0 || (table == DT_JMPREL && dynamic_entry(DT_PLTREL) != DT_RELA)) continue;
      for (const ElfW(Rela) & relocation :
           std::span(dynamic_table<ElfW(Rela)>(table), dynamic_entry(bytes) / sizeof(ElfW(Rela)))) {
        const auto symbol =
            sizeof(void*) == 8 ? ELF64_R_SYM(relocation.r_info) : ELF32_R_SYM(relocation.r_info);
        const std::string_view name =
            dynamic_table<char>(DT_STRTAB) + dynamic_table<ElfW(Sym)>(DT_SYMTAB)[symbol].st_name;
        void* const replacement = replacement_for(name);
        if (replacement != nullptr && overwrite(at<void*>(base_ + relocation.r_offset), replacement))
          found_rand |= name == "rand";
      }
    }
    return found_rand;
  }

 private:
  template <class T>
  static T* at(ElfW(Addr) address) {
    return reinterpret_cast<T*>(
        address);  // NOLINT(performance-no-int-to-ptr): the loader's tables hold integers.
  }

  ElfW(Addr) dynamic_entry(int tag) const {
    const ElfW(Phdr)* const dynamic = segment(PT_DYNAMIC);
    if (dynamic == nullptr) return 0;
    for (const auto* entry = at<const ElfW(Dyn)>(base_ + dynamic->p_vaddr); entry->d_tag != DT_NULL;
         ++entry) {
      if (entry->d_tag == tag) return entry->d_un.d_val;
    }
    return 0;
  }

  // Some loaders have added the base to these addresses, and some have not.
  template <class T>
  const T* dynamic_table(int tag) const {
    const ElfW(Addr) address = dynamic_entry(tag);
    return at<const T>(address < base_ ? base_ + address : address);
  }

  bool overwrite(void** slot, void* value) const {
    const auto page_size = static_cast<ElfW(Addr)>(sysconf(_SC_PAGESIZE));
    char* const page = at<char>(reinterpret_cast<ElfW(Addr)>(slot) / page_size * page_size);
    // After relocation the loader protects the pages that end within this segment.
    const bool read_only = segment(PT_GNU_RELRO, page + page_size - 1) != nullptr;
    if (read_only && mprotect(page, page_size, PROT_READ | PROT_WRITE) != 0) return false;
    *slot = value;
    if (read_only) mprotect(page, page_size, PROT_READ);
    return true;
  }

  ElfW(Addr) base_;
  std::span<const ElfW(Phdr)> segments_;
};

bool redirect_metis() {
  struct Search {
    const void* code;
    bool redirected;
  } search{dlsym(RTLD_DEFAULT, "METIS_NodeND"), false};
  // A static METIS exports nothing, and lies in the same object as this file.
  if (search.code == nullptr) search.code = reinterpret_cast<void*>(guest_rand);
  // METIS may outlive a plug-in that holds this code, so the plug-in must stay loaded.
  if (Dl_info own; dladdr(reinterpret_cast<void*>(guest_rand), &own) != 0)
    dlopen(own.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
  dl_iterate_phdr(
      [](dl_phdr_info* info, std::size_t /*size*/, void* data) {
        auto& wanted = *static_cast<Search*>(data);
        const LoadedObject object(*info);
        if (object.segment(PT_LOAD, wanted.code) == nullptr) return 0;
        wanted.redirected = object.redirect_imports();
        return 1;
      },
      &search);
  return search.redirected;
}

}  // namespace

std::vector<int> nested_dissection(const Pattern& graph, int seed) {
  static_assert(sizeof(idx_t) == sizeof(int), "METIS must be built with 32-bit indices");
  static const bool kRedirected = redirect_metis();
  // A METIS with a generator of its own has one for all threads.
  static std::mutex turn;
  std::unique_lock lock(turn, std::defer_lock);
  if (!kRedirected) lock.lock();

  std::array<idx_t, METIS_NOPTIONS> options{};
  METIS_SetDefaultOptions(options.data());
  options[METIS_OPTION_SEED] = seed;
  idx_t size = graph.size();
  std::vector<int> order(size), inverse(size);
  GuestState state;
  guest_state = &state;
  // METIS writes to the graph only to renumber it from 1.
  const int code =
      METIS_NodeND(&size, const_cast<int*>(graph.start.data()), const_cast<int*>(graph.index.data()), nullptr,
                   options.data(), order.data(), inverse.data());
  guest_state = nullptr;
  if (code == METIS_ERROR_MEMORY) throw FactorError(Status::memory_limit, "METIS ran out of memory");
  if (code != METIS_OK)
    throw FactorError(Status::numerical_failure, "METIS failed with error " + std::to_string(code));
  return order;
}

}  // namespace ipmbench
