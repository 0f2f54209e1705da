#include <gmock/gmock.h>

#include <atomic>
#include <cmath>
#include <cstdlib>
#include <ctime>
#include <new>
#include <thread>

#include "ipmbench/instances/generate.hpp"
#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/support/input_error.hpp"
#include "random_lp.hpp"
#include "rig.hpp"

namespace {

std::atomic<long> allocations = 0;

void* counted_allocation(std::size_t bytes, std::size_t alignment) {
  ++allocations;
  void* const memory = std::aligned_alloc(alignment, (bytes / alignment + 1) * alignment);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

}  // namespace

void* operator new(std::size_t bytes) {
  return counted_allocation(bytes, alignof(std::max_align_t));
}
void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  return std::malloc(bytes);
}
void* operator new(std::size_t bytes, std::align_val_t alignment) {
  return counted_allocation(bytes, static_cast<std::size_t>(alignment));
}
[[gnu::noinline]] void operator delete(void* memory) noexcept {
  std::free(memory);
}
void operator delete(void* memory, std::size_t /*bytes*/) noexcept {
  ::operator delete(memory);
}
void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept {
  ::operator delete(memory);
}
void operator delete(void* memory, std::size_t /*bytes*/, std::align_val_t /*alignment*/) noexcept {
  ::operator delete(memory);
}

namespace ipmbench {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

std::vector<std::string> all_specs() {
  std::vector<std::string> specs;
  for (const MethodInfo& method : registered_methods()) {
    specs.push_back(method.name);
    for (const Parameter& parameter : method.parameters) {
      for (std::size_t k = 1; k < parameter.choices.size(); ++k) {
        specs.push_back(method.name + ':' + parameter.name + '=' + parameter.choices[k]);
      }
    }
  }
  std::erase(specs, "todd-homotopy:schedule=geodesic");  // It is only for Todd's examples.
  specs.emplace_back("karmarkar:reuse=3");
  return specs;
}

TEST(EveryMethod, SolvesSmallLpsWithEachOfItsChoices) {
  for (const std::string& spec : all_specs()) {
    for (unsigned seed = 0; seed < 3; ++seed) {
      const KnownLp lp = random_lp(seed);
      const Outcome outcome = solve(lp.model, spec);
      EXPECT_EQ(to_string(outcome.status), "optimal") << spec << ' ' << seed << ' ' << outcome.message;
      EXPECT_NEAR(outcome.objective, lp.objective, 1e-6 * (1 + std::abs(lp.objective))) << spec;
    }
  }
}

TEST(EveryMethod, NeverCallsAnLpWithoutOptimumOptimal) {
  for (const MethodInfo& method : registered_methods()) {
    const Status infeasible = solve(random_infeasible_lp(1), method.name).status;
    EXPECT_TRUE(infeasible == Status::infeasible || !is_verified(infeasible)) << method.name;
    const Status unbounded = solve(random_unbounded_lp(1), method.name).status;
    EXPECT_TRUE(unbounded == Status::unbounded || !is_verified(unbounded)) << method.name;
  }
}

TEST(EveryMethod, CopesWithoutRowsOrWithoutBounds) {
  Model unconstrained = random_lp(1, {.rows = 0}).model;
  Model all_free = bounded_standard_lp(1, 4, 4);
  std::ranges::fill(all_free.column_lower, -kInfinity);
  for (const MethodInfo& method : registered_methods()) {
    EXPECT_EQ(to_string(solve(unconstrained, method.name, {.presolve = false}).status), "optimal")
        << method.name;
    EXPECT_EQ(to_string(solve(all_free, method.name, {.presolve = false}).status), "optimal") << method.name;
  }
}

TEST(EveryMethod, AllocatesNothingWhileIterating) {
  const Model model = random_lp(2, {.rows = 40, .columns = 70, .density = 0.1}).model;
  for (const std::string& spec : all_specs()) {
    if (spec == "extended") continue;
    std::array<long, 5> seen{};
    solve(model, spec, {.iteration_limit = 4},
          [&](const IterationSummary& row) { seen.at(row.iteration) = allocations; });
    EXPECT_GT(seen[0], 0);
    EXPECT_EQ(seen[4], seen[0]) << spec;
  }
}

TEST(EveryMethod, GetsTheSameFactor) {
  const Model model = generate_model("staircase:periods=10");
  const std::int64_t nonzeros = solve(model).factor_nonzeros;
  ASSERT_GT(nonzeros, 0);
  for (const MethodInfo& method : registered_methods()) {
    if (method.name == "extended") continue;  // It has a linear algebra of its own.
    EXPECT_EQ(solve(model, method.name, {.iteration_limit = 1}).factor_nonzeros, nonzeros) << method.name;
  }
}

TEST(Driver, CountsTheWorkOfEachMethod) {
  const Model model = bounded_standard_lp(3, 10, 25);
  for (const auto& [spec, solves] :
       {std::pair{"pcx-r", 2}, {"pcx-sn", 6}, {"pcx-n2a", 6}, {"long-step", 2}, {"gonzaga", 4}}) {
    const Outcome outcome = solve(model, spec);
    EXPECT_EQ(outcome.work.factorizations, outcome.iterations + 1) << spec;
    EXPECT_EQ(solves_per_factorization(outcome.work), solves) << spec;
  }
}

TEST(Auto, EnlargesAnIterateThatIsTooSmall) {
  constexpr int kLinks = 999;
  ModelBuilder chain;
  chain.add_column(1);
  for (int k = 0; k < kLinks; ++k) chain.add_row(1, kInfinity, {{k, 1}, {chain.add_column(1), -1}});
  const Outcome outcome = solve(chain.build(), "auto:presolve=off");
  EXPECT_NEAR(outcome.objective, kLinks * (kLinks + 1) / 2.0, 0.1);
  EXPECT_LT(outcome.iterations, 50);
  EXPECT_EQ(outcome.attempts, 1);
  EXPECT_TRUE(outcome.safeguards.contains("enlarged_iterate"));
}

double cpu_clock(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

void spend_a_millisecond() {
  const double end = cpu_clock(CLOCK_THREAD_CPUTIME_ID) + 1e-3;
  while (cpu_clock(CLOCK_THREAD_CPUTIME_ID) < end) {
  }
}

// The solve's time is nested in the clock's readings, so the inequality holds at any speed.
TEST(Driver, PhasesSumToTheCpuTimeOfTheSolveAlone) {
  const Model model = generate_model("staircase:periods=10");
  double observing = 0;
  const double began = cpu_clock(CLOCK_THREAD_CPUTIME_ID);
  const Settings with_a_busy_neighbour{.cancel = [] {
    std::thread(spend_a_millisecond).join();
    return false;
  }};
  const Outcome outcome = solve(model, "auto", with_a_busy_neighbour, [&](const IterationSummary& /*row*/) {
    spend_a_millisecond();
    observing += 1e-3;
  });
  const double own = cpu_clock(CLOCK_THREAD_CPUTIME_ID) - began - observing;

  double total = 0;
  for (const char* phase : {"presolve", "analyse", "assemble", "factor", "triangular", "solve", "refine",
                            "step", "finish", "postsolve", "other"}) {
    EXPECT_GT(outcome.phase_seconds.at(phase), 0) << phase;
    total += outcome.phase_seconds.at(phase);
  }
  EXPECT_NEAR(total, outcome.cpu_seconds, 1e-9);
  EXPECT_LE(total, own);
}

TEST(Driver, ChargesNoPhaseThatDidNotRun) {
  ModelBuilder trivial;
  trivial.add_column(1);
  const Outcome outcome = solve(trivial.build());
  for (const char* phase : {"analyse", "factor", "triangular", "step", "finish"})
    EXPECT_EQ(outcome.phase_seconds.at(phase), 0) << phase;
}

TEST(Driver, CanBeCancelled) {
  int asked = 0;
  const Outcome outcome =
      solve(bounded_standard_lp(4, 10, 25), "auto", {.cancel = [&] { return ++asked == 3; }});
  EXPECT_EQ(to_string(outcome.status), "cancelled");
  EXPECT_EQ(outcome.iterations, 2);
  EXPECT_EQ(outcome.attempts, 1);
}

TEST(Driver, HonoursItsLimits) {
  const Model model = bounded_standard_lp(4, 10, 25);
  const Outcome cut_short = solve(model, "auto", {.iteration_limit = 2});
  EXPECT_EQ(to_string(cut_short.status), "iteration_limit");
  EXPECT_EQ(cut_short.iterations, 2);
  EXPECT_EQ(to_string(solve(model, "auto", {.time_limit = 1e-9}).status), "time_limit");
  const Outcome too_large = solve(model, "auto", {.memory_limit = 100});
  EXPECT_EQ(to_string(too_large.status), "memory_limit");
  EXPECT_THAT(too_large.message, HasSubstr("limit"));
}

TEST(Driver, GoesOnWhenTheCheckerRejectsALooseSolution) {
  const Outcome outcome =
      solve(bounded_standard_lp(5, 10, 25), "long-step", {.tolerance = 1e-2, .accuracy = 1e-6});
  EXPECT_EQ(to_string(outcome.status), "optimal");
  EXPECT_GT(outcome.safeguards.at("tightened_tolerance"), 0);
  EXPECT_LE(outcome.gap, 1e-6);
}

TEST(Driver, RecordsTheStartAndObeysTheSetting) {
  const Model model = bounded_standard_lp(6, 10, 25);
  EXPECT_EQ(solve(model, "pcx-r").start, "shifted");
  EXPECT_EQ(solve(model, "potra").start, "dominant");
  const Traced run = solve_traced(model, "mehrotra", {.start = Start::centred});
  EXPECT_EQ(run.outcome.start, "centred");
  EXPECT_NEAR(run.trace[0].centrality, 1, 1e-12);
}

TEST(Driver, PcxsRuleStopsOnMu) {
  // With this many pairs, mu <= 1e-10 holds long before the gap is 1e-8.
  const Traced run = solve_traced(bounded_standard_lp(7, 10, 2000), "infeasible-long-step:sigma=0.5",
                                  {.presolve = false, .stop = StoppingRule::pcx});
  ASSERT_EQ(to_string(run.outcome.status), "optimal");
  const auto meets_rule = [](const IterationSummary& row) {
    return row.mu <= 1e-10 * (1 + std::abs(row.primal_objective)) &&
           std::max(row.primal_residual, row.dual_residual) <= 1e-8;
  };
  EXPECT_EQ(std::ranges::find_if(run.trace, meets_rule), run.trace.end() - 1);
  EXPECT_GT(run.trace.back().gap, 1e-8);
}

TEST(Spec, NamesWhatIsWrong) {
  for (const auto& [spec, cause] : {std::pair{"pcx-ns", "pcx-sn"},
                                    {"pcx-n2a:radios=1", "radius"},
                                    {"pcx-n2a:radius=2", "0.99"},
                                    {"pcx-n2a:radius=nan", "nan"},
                                    {"pcx-n2a:radius", "key=value"},
                                    {"arc:order=2.5", "2.5"},
                                    {"arc:order=2:order=3", "twice"},
                                    {"potra:theta=0.6", "beta"},
                                    {"gonzaga:criterion=cost:search=line", "affine-scaling"}}) {
    EXPECT_THAT([given = spec] { parse_spec(given); }, ThrowsMessage<InputError>(HasSubstr(cause))) << spec;
  }
}

TEST(Spec, ATakenOrMalformedNameCannotBeRegistered) {
  MethodInfo method = registered_methods().front();
  EXPECT_THROW(register_method(method), InputError);
  method.name = "a,b";
  EXPECT_THROW(register_method(method), InputError);
}

}  // namespace
}  // namespace ipmbench
