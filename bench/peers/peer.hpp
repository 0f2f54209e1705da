#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/instances/model.hpp"
#include "ipmbench/solvers/outcome.hpp"

namespace ipmbench {

/// What another program says of a model. Nothing of it is believed before the checker has seen it.
struct PeerAnswer {
  std::string verdict;   ///< In the program's own words.
  bool claimed = false;  ///< Whether the verdict is optimal, infeasible or unbounded.
  int iterations = 0;
  std::vector<double> values, duals;  ///< Empty if it gave none.
};

/// Another solver's program, run as a method. It is given model.mps, a minimization in free MPS, in its
/// working folder, and leaves its answer in the file `solution`.
struct Peer {
  std::string_view name, summary, origin;
  std::vector<std::string> command;
  PeerAnswer (*read_answer)(std::string_view log, std::string_view solution);
};

Peer clp_peer();
Peer glpk_peer();
Peer highs_peer();

std::vector<Peer> peers();
std::optional<Peer> find_peer(std::string_view name);

bool is_installed(const Peer& peer);
/// Throws InputError naming the package.
void require_installed(const Peer& peer);

/// The status is the checker's, and the times are those of the whole program. Throws InputError if the
/// program fails.
Outcome solve_with_peer(const Peer& peer, const Model& model);

/// For the adapters: the words of each line that has any.
std::vector<std::vector<std::string>> words_by_line(std::string_view text);

}  // namespace ipmbench
