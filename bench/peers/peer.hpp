#pragma once

#include <filesystem>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/bench/peers/answer.hpp"
#include "ipmbench/results/file/record.hpp"
#include "ipmbench/schema/parameters.hpp"
#include "ipmbench/schema/settings.hpp"

namespace ipmbench {

using PeerParameters = std::map<std::string, std::string>;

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
  /// Further placeholders, for the forms in which the program takes the tolerance.
  PeerParameters (*tolerances)(double tolerance) = nullptr;
  bool is_first_order = false;  ///< If so, it has no iteration limit unless the user sets one.
  /// Whether it is known to steer by a clock under these parameters, so that its counts vary.
  bool (*counts_vary)(const PeerParameters&) = nullptr;
};

Peer clp_peer();
Peer glpk_peer();
Peer pcx_peer();
std::vector<Peer> highs_peers();

/// The built-in ones.
std::vector<Peer> peers();

/// The built-in ones, then those that the files define. Throws InputError naming the file and the fault.
std::vector<Peer> load_peers(const std::vector<std::string>& files);

// Whether those settings reach it.
bool takes_crossover(const Peer& peer);
bool takes_tolerance(const Peer& peer);

bool is_installed(const Peer& peer);
/// Throws InputError naming the package.
void require_installed(const Peer& peer);

PeerParameters default_parameters(const Peer& peer);

/// The command and the options for the record, with the files' names left open.
std::string describe_command(const Peer& peer, const PeerParameters& parameters, const Settings& settings);

/// The program and scripts that a user's command names before its first placeholder.
std::vector<std::filesystem::path> source_files_of(const Peer& peer);
/// Empty without any.
std::string hash_of_files(const std::vector<std::filesystem::path>& files);

/// Runs the version command; empty if there is none or it says nothing.
std::string version_of(const Peer& peer);

/// Runs the peer with the record's parameters, of which those that are left out have their defaults. The
/// record gets the checker's status, and the peer's own `cpu_seconds` if it reports any. While its point
/// misses the accuracy, it runs again with a tighter tolerance. Throws InputError if the program fails.
Solution solve_with_peer(const Peer& peer, const Model& model, const Settings& settings, Record& record);

/// For the adapters: the words of each line that has any.
std::vector<std::vector<std::string>> words_by_line(std::string_view text);

}  // namespace ipmbench
