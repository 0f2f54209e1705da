#include "ipmbench/solvers/crossover/clp.hpp"

#include "ipmbench/support/input_error.hpp"

#ifdef IPMBENCH_WITH_CLP

#include <Clp_C_Interface.h>

#include <algorithm>
#include <limits>
#include <memory>

#include "ipmbench/support/shared_library.hpp"

namespace ipmbench {
namespace {

class ClpLibrary {
  SharedLibrary library_{"libClp.so.1"};

 public:
  static const ClpLibrary& get() {
    static const ClpLibrary clp;
    return clp;
  }
  std::string obstacle() const { return library_.obstacle("coinor-libclp1"); }

#define IPMBENCH_CLP_FUNCTION(name) \
  decltype(&Clp_##name) name = library_.need<decltype(Clp_##name)>("Clp_" #name)
  IPMBENCH_CLP_FUNCTION(newModel);
  IPMBENCH_CLP_FUNCTION(deleteModel);
  IPMBENCH_CLP_FUNCTION(loadProblem);
  IPMBENCH_CLP_FUNCTION(setLogLevel);
  IPMBENCH_CLP_FUNCTION(scaling);
  IPMBENCH_CLP_FUNCTION(setPerturbation);
  IPMBENCH_CLP_FUNCTION(setPrimalTolerance);
  IPMBENCH_CLP_FUNCTION(setDualTolerance);
  IPMBENCH_CLP_FUNCTION(copyinStatus);
  IPMBENCH_CLP_FUNCTION(statusArray);
  IPMBENCH_CLP_FUNCTION(primalColumnSolution);
  IPMBENCH_CLP_FUNCTION(primalRowSolution);
  IPMBENCH_CLP_FUNCTION(dualColumnSolution);
  IPMBENCH_CLP_FUNCTION(dualRowSolution);
  IPMBENCH_CLP_FUNCTION(primal);
  IPMBENCH_CLP_FUNCTION(dual);
  IPMBENCH_CLP_FUNCTION(numberIterations);
#undef IPMBENCH_CLP_FUNCTION
};

// ClpSimplex::Status, which fills the three lowest bits.
enum ClpStatus : unsigned char {
  kIsFree,
  kBasic,
  kAtUpper,
  kAtLower,
  kSuperbasic,
  kIsFixed,
  kStatusBits = 7
};

unsigned char clp_status(const Variable& variable) {
  if (variable.place == Place::basic) return kBasic;
  if (variable.is_fixed()) return kIsFixed;
  if (variable.place == Place::superbasic) return variable.is_free() ? kIsFree : kSuperbasic;
  return variable.place == Place::lower ? kAtLower : kAtUpper;
}

Place place_of(unsigned char status) {
  status &= kStatusBits;
  if (status == kIsFree || status == kSuperbasic) return Place::superbasic;
  return status == kBasic ? Place::basic : status == kAtUpper ? Place::upper : Place::lower;
}

// Clp skips the pushes from a point that it finds optimal, as ours is. A decoy apart from the LP prevents
// that: a last column that would improve the objective, or a last row that is violated until that column
// enters.
void add_decoy(SimplexLp& lp, ClpTask task) {
  const bool with_row = task == ClpTask::push_dual;
  lp.variables.insert(lp.variables.begin() + lp.columns(),
                      {.upper = 2, .cost = with_row ? 1.0 : -1.0, .place = Place::lower});
  if (with_row) {
    lp.matrix.push(lp.matrix.rows++, 1);
    lp.variables.push_back({.lower = 1, .upper = 2, .place = Place::basic});
  }
  lp.matrix.close_column();
}

void remove_decoy(SimplexLp& lp, ClpTask task) {
  lp.matrix.start.pop_back();
  lp.variables.erase(lp.variables.begin() + lp.columns());
  if (task != ClpTask::push_dual) return;
  lp.matrix.index.pop_back();
  lp.matrix.value.pop_back();
  --lp.matrix.rows;
  lp.variables.pop_back();
}

class ClpModel {
 public:
  explicit ClpModel(const SimplexLp& lp) {
    constexpr double kAbsent = std::numeric_limits<double>::max();
    const int n = lp.columns();
    std::vector<double> lower(lp.size()), upper(lp.size()), cost(lp.size());
    std::vector<unsigned char> status(lp.size());
    for (int k = 0; k < lp.size(); ++k) {
      const Variable& variable = lp.variables[k];
      lower[k] = std::max(variable.lower, -kAbsent);
      upper[k] = std::min(variable.upper, kAbsent);
      cost[k] = variable.cost;
      status[k] = clp_status(variable);
    }
    clp_.setLogLevel(model(), 0);
    clp_.scaling(model(), 0);
    clp_.loadProblem(model(), n, lp.rows(), lp.matrix.start.data(), lp.matrix.index.data(),
                     lp.matrix.value.data(), lower.data(), upper.data(), cost.data(), lower.data() + n,
                     upper.data() + n);
    clp_.copyinStatus(model(), status.data());
    const auto columns = lp.variables.begin(), rows = columns + n, end = lp.variables.end();
    std::ranges::transform(columns, rows, clp_.primalColumnSolution(model()), &Variable::value);
    std::ranges::transform(rows, end, clp_.primalRowSolution(model()), &Variable::value);
    std::ranges::transform(rows, end, clp_.dualRowSolution(model()), &Variable::multiplier);
  }

  ClpEnding run(ClpTask task) {
    constexpr int kNoValuesPass = 0, kValuesPass = 1, kOnlyValuesPass = 2, kPerturbed = 50;
    const bool pushes = task != ClpTask::solve;
    if (!pushes) {
      clp_.setPerturbation(model(), kPerturbed);
      clp_.setPrimalTolerance(model(), kSimplexTolerance);
      clp_.setDualTolerance(model(), kSimplexTolerance);
    }
    const int status = task == ClpTask::push_primal
                           ? clp_.primal(model(), kOnlyValuesPass)
                           : clp_.dual(model(), pushes ? kValuesPass : kNoValuesPass);
    return {clp_.numberIterations(model()), status == 0};
  }

  void read_point(SimplexLp& lp) const {
    const unsigned char* status = clp_.statusArray(model());
    const auto read = [&](int first, int count, const double* values, const double* multipliers) {
      for (int k = 0; k < count; ++k) {
        Variable& variable = lp.variables[first + k];
        variable.place = place_of(status[first + k]);
        variable.value = values[k];
        variable.multiplier = multipliers[k];
      }
    };
    read(0, lp.columns(), clp_.primalColumnSolution(model()), clp_.dualColumnSolution(model()));
    read(lp.columns(), lp.rows(), clp_.primalRowSolution(model()), clp_.dualRowSolution(model()));
  }

 private:
  Clp_Simplex* model() const { return model_.get(); }

  const ClpLibrary& clp_ = ClpLibrary::get();
  std::unique_ptr<Clp_Simplex, decltype(&Clp_deleteModel)> model_{clp_.newModel(), clp_.deleteModel};
};

}  // namespace

std::string clp_obstacle() {
  return ClpLibrary::get().obstacle();
}

ClpEnding run_clp(SimplexLp& lp, ClpTask task) {
  const bool pushes = task != ClpTask::solve;
  if (pushes) add_decoy(lp, task);
  ClpModel model(lp);
  ClpEnding ending = model.run(task);
  model.read_point(lp);
  if (pushes) remove_decoy(lp, task);
  if (task == ClpTask::push_dual && ending.optimal) --ending.pivots;  // The decoy's.
  return ending;
}

}  // namespace ipmbench

#else

namespace ipmbench {

std::string clp_obstacle() {
  return "the program was built without Clp; Debian's coinor-libclp-dev brings it";
}

ClpEnding run_clp(SimplexLp& /*lp*/, ClpTask /*task*/) {
  throw InputError(clp_obstacle());
}

}  // namespace ipmbench

#endif
