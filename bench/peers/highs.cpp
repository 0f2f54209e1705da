#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "ipmbench/bench/peers/peer.hpp"

namespace ipmbench {
namespace {

/// The status follows the line "Model status". Under "# Primal solution values" and "# Dual solution values"
/// come "# Columns N" and "# Rows M", each followed by lines of a name and a number.
void read_highs_solution(std::string_view solution, PeerAnswer& answer) {
  const auto lines = words_by_line(solution);
  if (lines.size() > 1) answer.verdict = fmt::format("{}", fmt::join(lines[1], " "));
  std::string part, block;
  for (const auto& words : lines) {
    if (words.size() < 2) continue;
    if (words[0] == "#") {
      block = words[1];
      if (block != "Columns" && block != "Rows") part = block;
    } else if (part == "Primal" && block == "Columns") {
      answer.values.push_back(std::atof(words[1].c_str()));
    } else if (part == "Dual" && block == "Rows") {
      answer.duals.push_back(std::atof(words[1].c_str()));
    }
  }
}

PeerAnswer read_highs_answer(std::string_view log, std::string_view solution) {
  PeerAnswer answer;
  answer.verdict = "nothing";
  answer.iterations = 0;  // The log has no count if presolve sufficed.
  for (const auto& words : words_by_line(log)) {
    const auto note = [&](const std::string& solver) {
      answer.note += (answer.note.empty() ? "HiGHS ran " : ", then ") + solver;
    };
    if (words.size() > 1 && words[0] == "Running" && words[1] == "HiPO") note("HiPO");
    if (words.size() > 1 && words[0] == "IPX" && words[1] == "version") note("IPX");
    // "IPM       iterations: 7"
    if (words.size() != 3 || words[1] != "iterations:") continue;
    if (words[0] == "IPM" || words[0] == "PDLP") answer.iterations = std::atoi(words[2].c_str());
    if (words[0] == "Simplex" || words[0] == "Crossover")
      answer.simplex_iterations += std::atoi(words[2].c_str());
  }
  read_highs_solution(solution, answer);
  answer.says_iteration_limit = answer.verdict.starts_with("Iteration limit");
  answer.claimed =
      answer.verdict == "Optimal" || answer.verdict == "Infeasible" || answer.verdict.ends_with("nbounded");
  return answer;
}

/// HiGHS refuses a tolerance of feasibility under 1e-10. HiPO also goes on until HiGHS's general tests are
/// met, so those must follow a tolerance that is looser than their default.
PeerParameters highs_tolerances(double tolerance) {
  return {{"feasibility_tolerance", fmt::format("{}", std::max(tolerance, 1e-10))},
          {"general_tolerance", fmt::format("{}", std::max(tolerance, 1e-7))}};
}

Peer highs_peer(const std::string& solver, const std::string& summary) {
  return {
      .name = "highs-" + solver,
      .summary = summary,
      .origin = "the package highs where there is one (Debian 12 has none), or from highs.dev",
      .command = {"highs", "--solver", solver, "--run_crossover", "{crossover}", "--options_file",
                  "{options}", "--solution_file", "{solution}", "{model}"},
      .read_answer = read_highs_answer,
      .version_command = {"highs", "--version"},
      .options =
          "log_file = \"\"\nthreads = {threads}\nipm_iteration_limit = {iteration_limit}\n"
          "ipm_optimality_tolerance = {tolerance}\nprimal_feasibility_tolerance = {feasibility_tolerance}\n"
          "dual_feasibility_tolerance = {feasibility_tolerance}\noptimality_tolerance = {general_tolerance}\n"
          "primal_residual_tolerance = {general_tolerance}\ndual_residual_tolerance = {general_tolerance}\n",
      .tolerances = highs_tolerances};
}

}  // namespace

std::vector<Peer> highs_peers() {
  Peer hipo = highs_peer("hipo", "HiGHS's factorizing interior-point method HiPO");
  hipo.feature_test = {"highs", "--solver", "hipo", "--options_file", "/dev/null", "/dev/null"};
  hipo.sign_of_missing_feature = "solver was requested";
  Peer pdlp = highs_peer("pdlp", "HiGHS's first-order method PDLP, a restarted primal-dual hybrid gradient");
  std::ranges::replace(pdlp.command, "{crossover}", "off");
  pdlp.options =
      "log_file = \"\"\nthreads = {threads}\npdlp_iteration_limit = {iteration_limit}\nkkt_tolerance = "
      "{feasibility_tolerance}\n";
  pdlp.is_first_order = true;
  return {hipo, highs_peer("ipx", "HiGHS's iterative interior-point method IPX"),
          highs_peer("ipm", "HiPO or IPX, as the build of HiGHS chooses"), pdlp};
}

}  // namespace ipmbench
