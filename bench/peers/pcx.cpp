#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "ipmbench/bench/peers/peer.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

constexpr std::size_t kNumberColumn = 24, kNumberWidth = 12;

/// With as many digits as the field holds, and no character wasted on a leading zero.
std::string fitted_number(double value) {
  for (int digits = kNumberWidth;; --digits) {
    std::string text = fmt::format("{:.{}g}", value, digits);
    const std::size_t first = value < 0 ? 1 : 0;
    if (text.compare(first, 2, "0.") == 0) text.erase(first, 1);
    if (const std::size_t sign = text.find_last_of("+-"); sign != std::string::npos && sign > 0) {
      if (text[sign + 1] == '0') text.erase(sign + 1, 1);
      if (text[sign] == '+') text.erase(sign, 1);
    }
    if (text.size() <= kNumberWidth) return text;
  }
}

/// PCx reads fixed columns alone, and would cut a longer number short, exponent and all.
std::string to_fixed_columns(std::string_view mps) {
  std::string fixed;
  for (const std::string_view line : split_at(trim_blanks(mps), '\n')) {
    fixed += line.substr(0, kNumberColumn);
    if (line.size() > kNumberColumn) {
      fixed += fitted_number(std::atof(std::string(line.substr(kNumberColumn)).c_str()));
    }
    fixed += '\n';
  }
  return fixed;
}

PeerAnswer read_pcx_answer(std::string_view log, std::string_view solution) {
  PeerAnswer answer;
  answer.verdict = "nothing";
  for (const auto& words : words_by_line(log)) {
    // "Problem 'MODEL' terminated with OPTIMAL status (code 0) after 7 iterations"; 1997's has no code.
    for (std::size_t k = 2; k + 2 < words.size(); ++k) {
      if (words[k] == "terminated") answer.verdict = words[k + 2];
      if (words[k] == "after" && words[k + 2] == "iterations")
        answer.iterations = std::atoi(words[k + 1].c_str());
    }
  }
  // Its presolve ends the program with an error where it finds no optimum.
  if (log.find("ERROR in Preprocess(): detected") != std::string_view::npos) answer.verdict = "INFEASIBLE";
  if (log.find("ERROR in Preprocess(): Unbounded") != std::string_view::npos) answer.verdict = "UNBOUNDED";
  answer.claimed =
      answer.verdict == "OPTIMAL" || answer.verdict == "INFEASIBLE" || answer.verdict == "UNBOUNDED";
  // "INDEX NAME VALUE ..." under "Variables:", and "INDEX NAME TYPE ACTIVITY SIDE DUAL ..." under
  // "Constraints:".
  std::string block;
  for (const auto& words : words_by_line(solution)) {
    if (words.size() == 1) block = words[0];
    if (words.size() < 6 || words[0] == "#") continue;
    if (block == "Variables:") answer.values.push_back(std::atof(words[2].c_str()));
    if (block == "Constraints:" && words[2] != "N") answer.duals.push_back(std::atof(words[5].c_str()));
  }
  return answer;
}

/// PCx tests mu, the gap over the number of columns. Its default is this much below its others, and it takes
/// nothing down to 1e-12.
PeerParameters pcx_tolerances(double tolerance) {
  return {{"mu_tolerance", fmt::format("{:g}", std::max(tolerance / 100, 2e-12))}};
}

}  // namespace

Peer pcx_peer() {
  return {
      .name = "pcx",
      .summary = "PCx, the code that the comparison study built on",
      .origin = "its sources, at github.com/lpoo/PCx",
      .command = {"PCx", "-s", "{options}", "{model}"},
      .read_answer = read_pcx_answer,
      .version_command = {"PCx"},
      .parameters = {choice_parameter("correctors", {"on", "off"}, "Gondzio's centrality correctors")},
      .options =
          "history no\nopttol {mu_tolerance}\nprifeastol {tolerance}\ndualfeastol {tolerance}\n"
          "hocorrections {correctors:01}\niterationlimit {iteration_limit}\n",
      .solution_name = "model.out",
      .rewrite_mps = to_fixed_columns,
      .value_digits = 8,
      .dual_digits = 7,
      .options_when_timed = "solution no\n",
      .most_iterations = 500,
      .tolerances = pcx_tolerances,
      // It chooses the number of correctors by timing a factorization against a solve.
      .counts_vary = [](const PeerParameters& parameters) { return parameters.at("correctors") == "on"; }};
}

}  // namespace ipmbench
