#include <cstddef>

#include "check_reading.hpp"

// The comment line sends every input to the LP reader.
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  ipmbench::check_reading("\\\n" + std::string(bytes, size), size % 4 == 0);
  return 0;
}
