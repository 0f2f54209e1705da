#include <cstdlib>

#include "ipmbench/bench/peers/peer.hpp"

namespace ipmbench {
namespace {

PeerAnswer read_glpk_answer(std::string_view log, std::string_view solution) {
  PeerAnswer answer;
  answer.iterations = 0;
  for (const auto& words : words_by_line(log)) {
    // "13: obj = -4.6e+02; rpi = ..."
    if (words.size() > 1 && words[1] == "obj") answer.iterations = std::atoi(words[0].c_str());
  }
  // "s ipt ROWS COLUMNS STATUS OBJECTIVE", then "i ROW ACTIVITY DUAL" and "j COLUMN VALUE REDUCED_COST".
  std::string status;
  for (const auto& words : words_by_line(solution)) {
    if (words.size() < 4) continue;
    if (words[0] == "s" && words.size() > 4) status = words[4];
    if (words[0] == "i") answer.duals.push_back(std::atof(words[3].c_str()));
    if (words[0] == "j") answer.values.push_back(std::atof(words[2].c_str()));
  }
  answer.claimed = status == "o" || status == "n";
  answer.verdict = status == "o"   ? "optimal"
                   : status == "n" ? "no feasible primal or dual point"
                                   : "no solution found";
  return answer;
}

}  // namespace

Peer glpk_peer() {
  return {"glpk-interior",          "GLPK's interior-point method",
          "the package glpk-utils", {"glpsol", "--freemps", "{model}", "--interior", "--write", "{solution}"},
          read_glpk_answer,         {"glpsol", "--version"}};
}

}  // namespace ipmbench
