#include <fmt/format.h>

#include <random>

#include "bench/program.hpp"
#include "ipmbench/bench/peers/peer.hpp"
#include "ipmbench/bench/peers/printed_digits.hpp"
#include "ipmbench/instances/generate.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/solvers/solve.hpp"

namespace ipmbench {
namespace {

/// peer_output/ has what HiGHS 1.15.1 and PCx 1.1 wrote for its plan.lp and for ipm_infeasible.mps.
std::string real_output(const std::string& name) {
  return read_file(source_file("tests/bench/peer_output/" + name));
}

PeerAnswer real_answer(const std::string& peer, const std::string& model) {
  const std::string stem = peer + "." + model;
  const std::vector<Peer> all = peers();
  return std::ranges::find(all, peer, &Peer::name)
      ->read_answer(real_output(stem + ".log"), real_output(stem + ".solution"));
}

TEST(RealOutput, IsReadAndConfirmed) {
  const Model plan = parse_model(real_output("plan.lp"));
  for (const auto& [peer, iterations] : {std::pair{"highs-hipo", 8}, {"highs-ipx", 5}, {"pcx", 4}}) {
    const PeerAnswer answer = real_answer(peer, "plan");
    EXPECT_EQ(answer.iterations, iterations);
    const Answer outcome = judge_answer(plan, answer);
    EXPECT_EQ(outcome.status, Status::optimal) << peer << outcome.message;
    EXPECT_NEAR(outcome.objective, 61.0 / 7, 1e-6);

    const PeerAnswer without_proof = real_answer(peer, "infeasible");
    EXPECT_EQ(judge_answer(read_model(case_file("ipm_infeasible.mps")), without_proof).status,
              Status::inaccurate);
  }
  EXPECT_EQ(real_answer("highs-hipo", "plan").note, "HiGHS ran HiPO");
  EXPECT_EQ(real_answer("highs-ipx", "plan").note, "HiGHS ran IPX");
}

TEST(RealOutput, ClpsSimplexIterationsAreCountedApart) {
  const PeerAnswer answer = clp_peer().read_answer(real_output("clp-barrier.staircase-s.log"), "");
  EXPECT_EQ(answer.simplex_iterations, 216);
  EXPECT_LT(answer.iterations, 50);
}

TEST(PcxInput, EveryNumberFitsItsFieldAndKeepsItsSize) {
  std::mt19937 engine(1);
  for (int trial = 0; trial < 500; ++trial) {
    const double value = std::ldexp(engine() / 3.0 - 7e8, static_cast<int>(engine() % 160) - 110);
    const std::string field =
        pcx_peer().rewrite_mps(fmt::format("NAME\n{:24}{}\n", "    C1        R1", value)).substr(29);
    EXPECT_LE(field.size(), 13) << field;
    EXPECT_NEAR(std::stod(field) / value, 1, 1e-5) << field;
  }
}

TEST(UnprintedDigits, RescueARoundedOptimumAndNothingElse) {
  const Model model = generate_model("staircase");
  const Solution exact = solve(model).solution;
  const auto printed = [](std::vector<double> numbers, double factor = 1) {
    for (double& number : numbers) number = std::stod(fmt::format("{:.4e}", factor * number));
    return numbers;
  };
  const PeerAnswer rounded{"optimal", true, 1, printed(exact.values), printed(exact.duals)};
  ASSERT_EQ(judge_answer(model, rounded).status, Status::inaccurate);
  const PeerAnswer completed = with_unprinted_digits(model, rounded, 5, 5);
  EXPECT_EQ(judge_answer(model, completed).status, Status::optimal) << judge_answer(model, completed).message;
  for (int j = 0; j < model.columns(); ++j) {
    EXPECT_NEAR(completed.values[j], rounded.values[j], 5.001e-5 * std::abs(rounded.values[j]));
  }
  const PeerAnswer wrong{"optimal", true, 1, printed(exact.values, 1.001), rounded.duals};
  EXPECT_EQ(judge_answer(model, with_unprinted_digits(model, wrong, 5, 5)).status, Status::inaccurate);
}

}  // namespace
}  // namespace ipmbench
