#include <array>
#include <cstring>

#include "ipmbench/bench/peers/peer.hpp"

namespace ipmbench {
namespace {

/// The file is binary: the numbers of rows and columns, the objective, then activities, duals, values and
/// reduced costs. The text form would round to eight digits.
void read_clp_solution(std::string_view bytes, PeerAnswer& answer) {
  std::array<unsigned, 2> sizes{};
  if (bytes.size() < sizeof sizes) return;
  std::memcpy(sizes.data(), bytes.data(), sizeof sizes);
  const std::ptrdiff_t rows = sizes[0], columns = sizes[1];
  bytes.remove_prefix(sizeof sizes);
  if (bytes.size() != sizeof(double) * (1 + 2 * rows + 2 * columns)) return;
  std::vector<double> numbers(bytes.size() / sizeof(double));
  std::memcpy(numbers.data(), bytes.data(), bytes.size());
  const auto duals = numbers.begin() + 1 + rows, values = duals + rows;
  answer.duals.assign(duals, values);
  answer.values.assign(values, values + columns);
}

PeerAnswer read_clp_answer(std::string_view log, std::string_view solution) {
  PeerAnswer answer;
  answer.verdict = "nothing";
  answer.iterations = 0;
  int pivots_in_pass = 0;
  for (const auto& words : words_by_line(log)) {
    // "8 Primal -464.75 Dual -464.75 Complementarity ..."; the closing line counts simplex steps too.
    if (words.size() > 5 && words[1] == "Primal" && words[5] == "Complementarity") {
      answer.iterations = std::atoi(words[0].c_str());
    }
    // "979  Obj 1811.2365": the simplex method, which cleans up after postsolve whatever -crossover says.
    // A crossover makes several passes, and each counts from zero.
    if (words.size() > 2 && words[1] == "Obj") {
      const int pivots = std::atoi(words[0].c_str());
      answer.simplex_iterations += pivots >= pivots_in_pass ? pivots - pivots_in_pass : pivots;
      pivots_in_pass = pivots;
    }
    // "Optimal objective -464.75 - 24 iterations ..."
    if (words.size() > 5 && words[1] == "objective" && words[5] == "iterations") answer.verdict = words[0];
  }
  answer.claimed = answer.verdict == "Optimal" || answer.verdict.ends_with("Infeasible");
  read_clp_solution(solution, answer);
  return answer;
}

}  // namespace

Peer clp_peer() {
  return {"clp-barrier",
          "Clp's barrier method; it may end by simplex, which is marked",
          "the package coinor-clp",
          {"clp", "{model}", "-primalTolerance", "{tolerance}", "-dualTolerance", "{tolerance}", "-crossover",
           "{crossover}", "-barrier", "-saveSolution", "{solution}"},
          read_clp_answer,
          {"clp", "-quit"}};
}

}  // namespace ipmbench
