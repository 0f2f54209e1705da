#include "ipmbench/solvers/methods/builtin.hpp"

namespace ipmbench::methods {

std::vector<MethodInfo> builtin_methods() {
  std::vector<MethodInfo> all;
  for (const auto describe : {automatic,
                              pcx_r,
                              pcx_sn,
                              pcx_n2a,
                              pcx_n2b,
                              postponed_linear,
                              postponed_infeasible,
                              short_step,
                              mty,
                              long_step,
                              infeasible_long_step,
                              potra,
                              mehrotra,
                              gondzio,
                              arc,
                              recentring,
                              affine_scaling,
                              karmarkar,
                              conic,
                              primal_barrier,
                              gonzaga,
                              todd_target,
                              todd_homotopy}) {
    all.push_back(describe());
  }
  return all;
}

}  // namespace ipmbench::methods
