#pragma once

#include "ipmbench/solvers/core/method_info.hpp"

namespace ipmbench::methods {

/// The iteration limit of the methods that keep close to a path, and so take hundreds of steps.
inline constexpr int kPathFollowingLimit = 2000;

// Each is defined in its method's file.
MethodInfo automatic();
MethodInfo pcx_r();
MethodInfo pcx_sn();
MethodInfo pcx_n2a();
MethodInfo pcx_n2b();
MethodInfo postponed_linear();
MethodInfo postponed_infeasible();
MethodInfo postponed_potential();
MethodInfo short_step();
MethodInfo mty();
MethodInfo long_step();
MethodInfo infeasible_long_step();
MethodInfo potra();
MethodInfo mehrotra();
MethodInfo gondzio();
MethodInfo arc();
MethodInfo recentring();
MethodInfo ip_pmm();
MethodInfo quasi_newton();
MethodInfo ai_zhang();
MethodInfo affine_scaling();
MethodInfo karmarkar();
MethodInfo conic();
MethodInfo primal_barrier();
MethodInfo renegar();
MethodInfo gonzaga();
MethodInfo todd_target();
MethodInfo todd_homotopy();

std::vector<MethodInfo> builtin_methods();
/// The first that `auto` falls back to. No SPEC names it.
MethodInfo embedded_fallback();

}  // namespace ipmbench::methods
