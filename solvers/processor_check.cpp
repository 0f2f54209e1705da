// A library that was compiled for a newer processor would die of an illegal instruction, without a word.
// This runs before any other of its code. It calls no inline function, since the linker could take that
// from a file that uses the newer instructions.

#include <cstdio>
#include <cstdlib>

#if defined(__x86_64__)
#define IPMBENCH_OLDEST_INSTRUCTIONS __attribute__((target("no-sse3,no-bmi,no-bmi2,no-lzcnt,no-movbe")))
#else
#define IPMBENCH_OLDEST_INSTRUCTIONS
#endif

#if defined(__aarch64__)
#include <sys/auxv.h>
#endif

// The compiler defines a macro as 1 for each extension that it may use; any other stays a longer word.
#define IPMBENCH_SPELLING(macro) #macro
#define IPMBENCH_LACKS(macro, present, name) \
  if (sizeof(IPMBENCH_SPELLING(macro)) == sizeof("1") && !(present)) return (name)
#define IPMBENCH_LACKS_X86(macro, name) IPMBENCH_LACKS(macro, __builtin_cpu_supports(name), name)

namespace {

/// An extension that this build uses and the processor lacks; null if there is none.
IPMBENCH_OLDEST_INSTRUCTIONS const char* missing_extension() {
#if defined(__x86_64__)
  __builtin_cpu_init();
  IPMBENCH_LACKS_X86(__SSE4_2__, "sse4.2");
  IPMBENCH_LACKS_X86(__AVX__, "avx");
  IPMBENCH_LACKS_X86(__AVX2__, "avx2");
  IPMBENCH_LACKS_X86(__FMA__, "fma");
  IPMBENCH_LACKS_X86(__FMA4__, "fma4");
  IPMBENCH_LACKS_X86(__BMI2__, "bmi2");
  IPMBENCH_LACKS_X86(__AVX512F__, "avx512f");
  IPMBENCH_LACKS_X86(__AVX512VL__, "avx512vl");
  IPMBENCH_LACKS_X86(__AVX512VBMI__, "avx512vbmi");
  IPMBENCH_LACKS_X86(__AVX512VBMI2__, "avx512vbmi2");
  IPMBENCH_LACKS_X86(__AVX512VPOPCNTDQ__, "avx512vpopcntdq");
#if !defined(__clang__) && __GNUC__ >= 12
  IPMBENCH_LACKS_X86(__AVX512FP16__, "avx512fp16");
#endif
#elif defined(__aarch64__)
  IPMBENCH_LACKS(__ARM_FEATURE_ATOMICS, getauxval(AT_HWCAP) & HWCAP_ATOMICS, "atomics");
  IPMBENCH_LACKS(__ARM_FEATURE_SVE, getauxval(AT_HWCAP) & HWCAP_SVE, "sve");
  IPMBENCH_LACKS(__ARM_FEATURE_SVE2, getauxval(AT_HWCAP2) & HWCAP2_SVE2, "sve2");
#endif
  return nullptr;
}

}  // namespace

// Nothing calls it, so the build names it to the linker.
extern "C" IPMBENCH_OLDEST_INSTRUCTIONS __attribute__((constructor(101))) void ipmbench_check_processor() {
  const char* const missing = missing_extension();
  if (missing == nullptr) return;
  std::fputs("ipmbench: this copy was built for a processor with ", stderr);
  std::fputs(missing, stderr);
  std::fputs(
      ", which this one lacks.\nBuild it anew on this machine (make clean && make), or once for all "
      "machines: "
      "make CMAKE_FLAGS=-DIPMBENCH_PORTABLE=ON\n",
      stderr);
  std::_Exit(2);
}
