#pragma once

// Eigen arrays over the solver's own storage, so that a vector formula is one expression:
//
//     change = sigma * mu - now.x * now.z - affine.x() * affine.z();
//
// All of it is made in this header, and Eigen allocates nothing: the library takes spans and Points, so its
// ABI does not depend on Eigen's version, alignment or flags.

// GCC 12 takes the undefined operands of its own AVX-512 intrinsics for faults.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <new>
#include <span>
#include <type_traits>
#include <utility>

#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/support/require.hpp"

#if defined(IPMBENCH_BUILT_IN)
#define IPMBENCH_ARRAYS built_in_arrays
#elif defined(EIGEN_VECTORIZE_AVX512)
#define IPMBENCH_ARRAYS arrays_of_8
#elif defined(EIGEN_VECTORIZE_AVX)
#define IPMBENCH_ARRAYS arrays_of_4
#else
#define IPMBENCH_ARRAYS arrays_of_2
#endif

namespace ipmbench {
inline namespace IPMBENCH_ARRAYS {

/// Puts the width of the vector registers into the type of every expression, and sets the library's apart. So
/// the linker never takes a loop that was compiled with the library's flags for one with a program's, or the
/// reverse.
struct Contiguous : Eigen::Stride<0, 0> {};

/// Whether all operands of an expression have this size. Eigen itself checks only without NDEBUG.
struct OperandsHave {
  Eigen::Index size;

  template <class Leaf>
  bool operator()(const Leaf& leaf) const {
    return leaf.size() == size;
  }
  template <class Operation, class Operand>
  bool operator()(const Eigen::CwiseUnaryOp<Operation, Operand>& formula) const {
    return (*this)(formula.nestedExpression());
  }
  template <class Operation, class Left, class Right>
  bool operator()(const Eigen::CwiseBinaryOp<Operation, Left, Right>& formula) const {
    return (*this)(formula.lhs()) && (*this)(formula.rhs());
  }
};

/// An Eigen array that is read from a span, and converts back to it.
class ConstArrayView : public Eigen::Map<const Eigen::ArrayXd, Eigen::Unaligned, Contiguous> {
 public:
  explicit ConstArrayView(ConstSpan values) : Map(values.data(), std::ssize(values)) {}

  operator ConstSpan() const { return {data(), static_cast<std::size_t>(size())}; }
};

/// The same for writing. An assignment copies values, in one pass, and checks the sizes.
class ArrayView : public Eigen::Map<Eigen::ArrayXd, Eigen::Unaligned, Contiguous> {
 public:
  explicit ArrayView(Span values) : Map(values.data(), std::ssize(values)) {}
  ArrayView(const ArrayView&) = default;

  operator Span() { return {data(), static_cast<std::size_t>(size())}; }
  operator ConstSpan() const { return {data(), static_cast<std::size_t>(size())}; }

  template <class Formula>
  [[gnu::flatten]] ArrayView& operator=(const Eigen::ArrayBase<Formula>& formula) {
    require(OperandsHave{size()}(formula.derived()),
            "the arrays of a formula differ in size; a PairArray gets its own from work.new_change()");
    Map::operator=(formula);
    return *this;
  }
  ArrayView& operator=(const ArrayView& other) { return operator=<Map>(other); }
  ArrayView& operator=(double value) {
    std::fill_n(data(), size(), value);
    return *this;
  }
  template <class Formula>
  ArrayView& operator+=(const Formula& formula) {
    return *this = *this + formula;
  }
  template <class Formula>
  ArrayView& operator-=(const Formula& formula) {
    return *this = *this - formula;
  }
};

/// A span or a Vector as an array; writable if that is.
template <class Values>
auto view(Values&& values) {
  const std::span span(values);
  static_assert(std::ranges::borrowed_range<Values>, "the view would outlive its vector");
  if constexpr (std::is_const_v<typename decltype(span)::element_type>) {
    return ConstArrayView(span);
  } else {
    return ArrayView(span);
  }
}

/// An array with storage of its own, such as a right-hand side: `array = work.new_change()` gives it a size.
class PairArray : public ArrayView {
 public:
  PairArray() : ArrayView(Span()) {}
  PairArray(const Vector& values) : PairArray() { *this = values; }
  PairArray(const PairArray& other) : PairArray(other.values_) {}

  using ArrayView::operator=;
  PairArray& operator=(const PairArray& other) { return *this = other.values_; }
  PairArray& operator=(const Vector& values) {
    values_ = values;
    // Eigen's documented way to point a Map elsewhere.
    new (static_cast<Map*>(this)) Map(values_.data(), std::ssize(values_));
    return *this;
  }

 private:
  Vector values_;
};

/// A Point whose parts are arrays: `direction = work.new_direction()` gives it a size.
struct Direction : Point {
  Direction() = default;
  Direction(Point point) : Point(std::move(point)) {}

  ArrayView x() { return ArrayView(Point::x()); }
  ArrayView z() { return ArrayView(Point::z()); }
  ArrayView y() { return ArrayView(Point::y()); }
  ConstArrayView x() const { return ConstArrayView(Point::x()); }
  ConstArrayView z() const { return ConstArrayView(Point::z()); }
  ConstArrayView y() const { return ConstArrayView(Point::y()); }
};

/// For `const auto [dx, dz] = pairs_of(direction)`.
inline std::pair<ConstArrayView, ConstArrayView> pairs_of(const Point& point) {
  return {view(point.x()), view(point.z())};
}

/// The iterate and the scaled standard form. The views follow every move, and cost nothing to make.
/// matrix_view.hpp has A.
struct IterateViews {
  explicit IterateViews(const Workspace& work) : IterateViews(work.iterate()) {}
  explicit IterateViews(const Iterate& of)
      : x(of.point.x()),
        z(of.point.z()),
        xz(of.products),
        columns(ConstSpan(of.point.primal).first(of.form.columns())),
        c(of.form.c),
        dual_residual(of.dual_residual),
        y(of.point.y()),
        b(of.form.b),
        row_residual(of.row_residual),
        u(of.form.u),
        upper_residual(of.upper_residual) {}

  ConstArrayView x, z, xz;                   ///< By pair.
  ConstArrayView columns, c, dual_residual;  ///< By column of A, the free ones first.
  ConstArrayView y, b, row_residual;         ///< By row; row_residual = b tau - A columns.
  ConstArrayView u, upper_residual;          ///< By bounded column.
};

/// The least of `ceiling` and the entries, of which there may be none. A NaN is passed over.
template <class Formula>
[[gnu::flatten]] double least_of(const Eigen::ArrayBase<Formula>& formula, double ceiling) {
  require(OperandsHave{formula.size()}(formula.derived()), "the arrays of a formula differ in size");
  if (formula.size() == 0) return ceiling;
  // Which of -0 and +0 is found depends on the registers' width.
  return std::min(ceiling, formula.template minCoeff<Eigen::PropagateNumbers>()) + 0.0;
}

/// The sums of several formulas in one pass, in which their common terms are computed once. Eigen must be
/// able to vectorize them, which rules out `select`. Unlike Eigen's own `sum()`, it adds in the same order on
/// every processor.
template <class... Formulas>
[[gnu::flatten]] std::array<double, sizeof...(Formulas)> sums_of(
    const Eigen::ArrayBase<Formulas>&... formulas) {
  namespace eigen = Eigen::internal;
  using Packet = eigen::packet_traits<double>::type;
  constexpr int kWidth = eigen::packet_traits<double>::size;
  constexpr int kStrands = 8;  // Term i goes to the partial sum i mod kStrands.
  static_assert(kStrands % kWidth == 0);
  const Eigen::Index size = std::max({formulas.size()...});
  require((OperandsHave{size}(formulas.derived()) && ...), "the arrays of a formula differ in size");

  return [size]<std::size_t... K>(std::index_sequence<K...>, const auto&... terms) {
    Packet packets[kStrands / kWidth][sizeof...(K)] = {};
    Eigen::Index i = 0;
    for (; i + kStrands <= size; i += kStrands) {
#pragma GCC unroll 8
      for (int p = 0; p < kStrands / kWidth; ++p) {
        const Eigen::Index at = i + Eigen::Index{p} * kWidth;
        ((packets[p][K] = eigen::padd(packets[p][K], terms.template packet<Eigen::Unaligned, Packet>(at))),
         ...);
      }
    }
    const auto total = [&](std::size_t k) {
      double s[kStrands];
      for (int p = 0; p < kStrands / kWidth; ++p) eigen::pstoreu(s + p * kWidth, packets[p][k]);
      return ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]));
    };
    std::array<double, sizeof...(K)> sums = {total(K)...};
    for (; i < size; ++i) ((sums[K] += terms.coeff(i)), ...);
    return sums;
  }
  (std::index_sequence_for<Formulas...>(), eigen::evaluator<Formulas>(formulas.derived())...);
}

}  // namespace IPMBENCH_ARRAYS
}  // namespace ipmbench

#undef IPMBENCH_ARRAYS
#pragma GCC diagnostic pop
