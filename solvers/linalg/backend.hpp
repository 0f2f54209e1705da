#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ipmbench/schema/parameters.hpp"
#include "ipmbench/schema/settings.hpp"
#include "ipmbench/solvers/linalg/kkt_matrix.hpp"
#include "ipmbench/solvers/linalg/vector.hpp"

namespace ipmbench {

/// A factorization of a KktMatrix. It need not be exact: the shared layer measures and refines each solve.
/// So a preconditioner is a Backend too, only registered in another way.
class Backend {
 public:
  /// The right-hand sides that a block has room for.
  static constexpr int kBlockWidth = 4;

  virtual ~Backend() = default;

  /// Forms the matrix for this Theta and the present KktMatrix::delta.
  virtual void assemble(ConstSpan theta) = 0;
  /// Returns how many factorizations it took, as a rule 1.
  virtual int factorize() = 0;
  /// Replaces a right-hand side, indexed by position, with the solution.
  virtual void solve(Span x) = 0;
  /// The same for x[position * kBlockWidth + side], side < count. By default, one side after another.
  virtual void solve_block(Span x, int count);

  /// Of a preconditioner: whether it can become dearer and better. When conjugate gradients are slow they
  /// then call `grow`, and assemble and factorize again before the next solve.
  virtual bool can_grow() const { return false; }
  virtual void grow() {}

  /// A backend that iterates by itself reports that here, for the record's `krylov_iterations`.
  void count_krylov_iterations(int count);
  /// Those since the last call.
  int take_krylov_iterations() { return std::exchange(krylov_iterations_, 0); }
  /// A preconditioner reports its operations here. Those of an exact factor are counted for it.
  void count_flops(double count);
  double take_flops() { return std::exchange(flops_, 0); }

 private:
  int krylov_iterations_ = 0;
  double flops_ = 0;
};

/// The base for a library that takes an assembled matrix and has no control of tiny pivots. The rows'
/// diagonal is raised by a share of itself, which grows tenfold whenever the library fails.
class TriangleBackend : public Backend {
 public:
  explicit TriangleBackend(const KktMatrix& matrix);

  void assemble(ConstSpan theta) final;
  /// Throws FactorError if no share helps.
  int factorize() final;

 protected:
  /// The lower triangle by columns, each ascending from its diagonal entry. Its pattern never changes.
  const SparseMatrix& lower() const { return lower_; }
  /// That `lower()` was assembled for.
  ConstSpan theta() const { return theta_; }
  /// Factors `lower()`, and returns whether that worked.
  virtual bool factorize_lower() = 0;

 private:
  template <class Take>
  void for_each_term(int position, ConstSpan theta, Take take) const;

  const KktMatrix& matrix_;
  std::vector<int> kept_at_;
  SparseMatrix lower_;
  Vector theta_, sums_, diagonal_, kept_weight_;
  double share_;
};

/// The matrix outlives the backend. Several solves may call a factory at once.
using BackendFactory = std::function<std::unique_ptr<Backend>(const KktMatrix&)>;

inline constexpr std::string_view kNativeBackend = "native", kIterativeBackend = "cg";

struct BackendInfo {
  std::string name;
  std::function<std::unique_ptr<Backend>(const KktMatrix&, const Parameters&)> create;
  /// Whether it preconditions conjugate gradients. Its matrix then keeps no column, and so is positive
  /// semidefinite.
  bool preconditioner = false;
  /// Whether A and Theta are all that it needs. No ordering is then sought, and the rows keep their order.
  bool matrix_free = false;
  // As in MethodInfo.
  std::vector<Parameter> parameters = {};
  std::string language = {};
  std::function<std::string()> source_hash = {};
  std::string source_file = {};
};

/// Makes the name a value of the setting `backend`. Throws InputError if it is taken or cannot stand in a
/// SPEC. A backend with a `language` replaces one of the same name and language.
void register_backend(BackendInfo backend);
void register_backend(const std::string& name, BackendFactory factory);
/// The name then stands for conjugate gradients with this preconditioner.
void register_preconditioner(const std::string& name, BackendFactory factory);

/// Throws InputError for an unknown name, listing the choices, and for a backend whose library is missing.
/// The native backend and `cg` have no factory: they choose their own order.
BackendInfo backend_info(std::string_view name);
std::vector<std::string> backend_names();
std::vector<std::string> backends_with_parameter(std::string_view key);
/// Of the backend in force. Throws InputError for a name or a value that it does not take.
Parameters backend_parameters(const Settings& settings);

}  // namespace ipmbench
