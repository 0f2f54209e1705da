#pragma once

#include <type_traits>

#if defined(__FMA__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

// The compiler may fuse no operations by itself, since each would choose others. The kernels say where.
namespace ipmbench {

/// Without the instruction, a fused operation would take a hundred times as long, so there is none.
#if defined(__FMA__) || defined(__aarch64__) || defined(__FP_FAST_FMA)
inline constexpr bool kFusesMultiplyAdd = true;
#else
inline constexpr bool kFusesMultiplyAdd = false;
#endif

template <class T>
[[gnu::always_inline]] inline T fused(T a, T b, T c) {
  if constexpr (std::is_same_v<T, double>) {
    return __builtin_fma(a, b, c);
#if defined(__AVX512F__) && defined(__FMA__)
  } else if constexpr (sizeof(T) == sizeof(__m512d)) {
    return _mm512_fmadd_pd(a, b, c);
#endif
#if defined(__FMA__)
  } else if constexpr (sizeof(T) == sizeof(__m256d)) {
    return _mm256_fmadd_pd(a, b, c);
  } else if constexpr (sizeof(T) == 2 * sizeof(__m256d)) {  // Only tests of another width come here.
    for (int half = 0; half < 2; ++half) {
      reinterpret_cast<__m256d*>(&c)[half] =
          _mm256_fmadd_pd(reinterpret_cast<__m256d*>(&a)[half], reinterpret_cast<__m256d*>(&b)[half],
                          reinterpret_cast<__m256d*>(&c)[half]);
    }
    return c;
#elif defined(__aarch64__)
  } else if constexpr (sizeof(T) == sizeof(float64x2_t)) {
    return vfmaq_f64(c, a, b);
  } else if constexpr (sizeof(T) == 2 * sizeof(float64x2_t)) {
    const float64x2_t low =
        vfmaq_f64(float64x2_t{c[0], c[1]}, float64x2_t{a[0], a[1]}, float64x2_t{b[0], b[1]});
    const float64x2_t high =
        vfmaq_f64(float64x2_t{c[2], c[3]}, float64x2_t{a[2], a[3]}, float64x2_t{b[2], b[3]});
    return T{low[0], low[1], high[0], high[1]};
#endif
  } else {
    for (unsigned k = 0; k < sizeof(T) / sizeof(double); ++k) c[k] = __builtin_fma(a[k], b[k], c[k]);
    return c;
  }
}

/// a * b + c, rounded once. Each is a double or a vector of them.
template <class A, class B, class C>
[[gnu::always_inline]] inline auto multiply_add(A a, B b, C c) {
  using T = decltype(a * b + c);
  if constexpr (kFusesMultiplyAdd) {
    return fused<T>(a - T{}, b - T{}, c - T{});
  } else {
    return a * b + c;
  }
}

/// sum += a * b, rounded once.
template <class T, class A, class B>
[[gnu::always_inline]] inline void add_product(T& sum, A a, B b) {
  sum = multiply_add(a, b, sum);
}

}  // namespace ipmbench
