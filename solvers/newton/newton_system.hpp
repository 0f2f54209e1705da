#pragma once

#include <optional>
#include <span>

#include "ipmbench/solvers/linalg/kkt/refinement.hpp"
#include "ipmbench/solvers/newton/iterate.hpp"
#include "ipmbench/solvers/newton/ledger.hpp"
#include "ipmbench/solvers/newton/request.hpp"

namespace ipmbench {

/// Reduces a Request, with upper bounds x + s = u and their multipliers w, to the KktSystem by
///
///     1 / Theta = z / x + w / s + rho
///     g = Theta (dual_share rd - change_x / x + (change_s - w primal_share ru) / s)
///
/// and recovers ds, dz and dw. It holds tau and kappa still; Embedding moves them. All work is counted here.
class NewtonSystem {
 public:
  /// Keeps references to all three.
  NewtonSystem(const Iterate& iterate, KktSystem& kkt, Ledger& ledger);

  /// Solves are refined until their errors are small beside the residuals and `tolerance`.
  void factorize(const SystemTerms& terms, double tolerance, double error_share);
  bool has_factor() const { return factor_number_ > 0; }
  /// Holds the solves with the last factor to the accuracy that the present iterate needs.
  void follow_iterate(double tolerance);
  /// With the matrix of the last factorization and the present residuals. Up to four requests share one pass
  /// over the factor.
  void solve(std::span<const Request> requests);

  /// As of the last factorization.
  const Vector& inverse_x() const { return inverse_x_; }
  const Vector& inverse_z() const { return inverse_z_; }

 private:
  void set_theta();
  void set_theta_from_stored_terms();
  void set_free_theta();
  void restore_factor();
  template <class T>
  void solve_block(std::span<const Request> requests);
  void reduce(const Request& request, Span g) const;
  void add_extra_sides(const ExtraSides& extra, Span g) const;
  void recover(const Request& request) const;

  const Iterate& iterate_;
  KktSystem& kkt_;
  Ledger& ledger_;
  std::optional<Refinement> refinement_;  ///< Once the system is analysed.
  Accuracy accuracy_;
  Accuracy worst_error_;  ///< Of this factor's solves before refinement, over `accuracy_`.
  bool factor_trusted_ = false;
  double free_boost_;
  int factor_number_ = 0;
  double error_share_ = 0, rho_ = 0, delta_ = 0;
  Vector inverse_x_, inverse_z_;
  Vector factored_z_;  ///< z at the factorization, or x times the method's diagonal.
  Vector free_theta_;
  Scratch g_, r_, dx_, dy_;
};

/// Analyses the system unless that is done, and charges the ledger.
void analyse_counted(KktSystem& kkt, Ledger& ledger);
/// Assembles and factors the system at its current Theta, and charges the ledger.
void factorize_counted(KktSystem& kkt, Ledger& ledger, double delta = 0);

struct KktSolution {
  Vector dx, dy;
};
/// dx = Theta A'dy - g and A dx = r with the last factor, unrefined, and charged to the ledger. Without a
/// factor, as after a method that makes its own, it first makes one for Theta = I.
KktSolution solve_counted(KktSystem& kkt, Ledger& ledger, Vector g, Vector r);

}  // namespace ipmbench
