#include <fmt/format.h>

#include <cstdlib>

#include "ipmbench/bench/peers/peer.hpp"

namespace ipmbench {
namespace {

/// The status follows the line "Model status". Under "# Primal solution values" and "# Dual solution values"
/// come "# Columns N" and "# Rows M", each followed by lines of a name and a number.
void read_solution(std::string_view solution, PeerAnswer& answer) {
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

PeerAnswer read_answer(std::string_view log, std::string_view solution) {
  PeerAnswer answer;
  answer.verdict = "nothing";
  for (const auto& words : words_by_line(log)) {
    // "IPM       iterations: 7"
    if (words.size() == 3 && words[0] == "IPM" && words[1] == "iterations:") {
      answer.iterations = std::atoi(words[2].c_str());
    }
  }
  read_solution(solution, answer);
  answer.claimed =
      answer.verdict == "Optimal" || answer.verdict == "Infeasible" || answer.verdict.ends_with("nbounded");
  return answer;
}

}  // namespace

Peer highs_peer() {
  return {"highs-ipm",
          "HiGHS's interior-point method, without crossover",
          "the package highs where there is one (Debian 12 has none), or from highs.dev",
          {"highs", "--solver", "ipm", "--run_crossover", "off", "--parallel", "off", "--solution_file",
           "solution", "model.mps"},
          read_answer};
}

}  // namespace ipmbench
