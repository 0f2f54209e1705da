#include <cstddef>

#include "check_reading.hpp"

// The bytes go in as they are, so detection, decompression and decoding are fuzzed here too.
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  ipmbench::check_reading({bytes, size}, size % 4 != 0);
  return 0;
}
