#pragma once

#include <filesystem>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/bench/peers/answer.hpp"
#include "ipmbench/solvers/core/method_info.hpp"
#include "ipmbench/solvers/settings.hpp"

namespace ipmbench {

/// Another solver's program, run as a method. It is given {model}, a minimization in free MPS, and leaves its
/// answer in {solution}. Those, {tolerance}, {threads}, {iteration_limit}, {crossover} and the parameters are
/// filled into its command; {NAME:01} is 1 or 0 for one that is on or off.
struct Peer {
  std::string name, summary, origin;
  std::vector<std::string> command;
  /// Null for a program that writes the JSON of `solve --solution`.
  PeerAnswer (*read_answer)(std::string_view log, std::string_view solution) = nullptr;
  std::vector<std::string> version_command = {};  ///< Its first line is the version.
  std::vector<Parameter> parameters = {};         ///< One without choices takes any text.
  std::string options = {};  ///< Filled like the command, and written to the file {options}.
  std::string solution_name = "solution";
  std::string (*rewrite_mps)(std::string_view mps) = nullptr;  ///< For a program that cannot read free MPS.
  std::filesystem::path folder = {};      ///< Where it starts; empty for the temporary folder of the model.
  int value_digits = 0, dual_digits = 0;  ///< That it prints, if too few for the checker.
  std::string options_when_timed = {};    ///< Further ones, which stop it writing a solution.
  int most_iterations = std::numeric_limits<int>::max();  ///< The highest limit that it accepts.
  /// A command, and what it prints in a build of the program that lacks this solver.
  std::vector<std::string> feature_test = {};
  std::string sign_of_missing_feature = {};
};

Peer clp_peer();
Peer glpk_peer();
Peer pcx_peer();
std::vector<Peer> highs_peers();

/// The built-in ones.
std::vector<Peer> peers();

/// The built-in ones, then those that the files define. Throws InputError naming the file and the fault.
std::vector<Peer> load_peers(const std::vector<std::string>& files);

/// Whether the setting `crossover` reaches its command. A parameter of that name is the peer's own affair.
bool takes_crossover(const Peer& peer);

bool is_installed(const Peer& peer);
/// Throws InputError naming the package.
void require_installed(const Peer& peer);

using PeerParameters = std::map<std::string, std::string>;
PeerParameters default_parameters(const Peer& peer);

/// The command and the options for the record, with the files' names left open.
std::string describe_command(const Peer& peer, const PeerParameters& parameters, const Settings& settings);

/// The program and scripts that a user's command names before its first placeholder.
std::vector<std::filesystem::path> source_files_of(const Peer& peer);
/// Of those files; empty without any.
std::string source_hash_of(const Peer& peer);
/// Runs the version command; empty if there is none or it says nothing.
std::string version_of(const Peer& peer);

/// An outcome with what only a peer has. cpu_seconds is the peer's own report if it gives one.
struct PeerOutcome : Outcome {
  bool has_iterations = true;
  int simplex_iterations = 0;
  double process_seconds = kUnknown;  ///< Of the whole program, if cpu_seconds is not.
  std::string fingerprint = {};       ///< Of the solution, which a caller may then free.
  std::optional<Status> claim = {};   ///< As in a Record, like the next.
  int printed_digits = 0;
  std::int64_t peer_memory_bytes = 0;
};

/// The status is the checker's. Parameters that are left out have their defaults. Throws InputError if the
/// program fails.
PeerOutcome solve_with_peer(const Peer& peer, const Model& model, const PeerParameters& parameters = {},
                            const Settings& settings = {});

/// For the adapters: the words of each line that has any.
std::vector<std::vector<std::string>> words_by_line(std::string_view text);

}  // namespace ipmbench
