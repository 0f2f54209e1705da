#include "ipmbench/bench/peers/peer_process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstdlib>

#include "ipmbench/bench/runner/environment.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/support/open_file.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// Replaces each {name} that has a value. Other braces stay, as a command may hold a program's text.
std::string fill_in(const std::string& text, const PeerParameters& values) {
  std::string filled;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t end = text[at] == '{' ? text.find('}', at) : std::string::npos;
    const auto value =
        end == std::string::npos ? values.end() : values.find(text.substr(at + 1, end - at - 1));
    if (value == values.end()) {
      filled += text[at];
    } else {
      filled += value->second;
      at = end;
    }
  }
  return filled;
}

std::vector<std::string> filled_command(const Peer& peer, const PeerParameters& values) {
  std::vector<std::string> words;
  for (const std::string& word : peer.command) words.push_back(fill_in(word, values));
  return words;
}

PeerParameters placeholder_values(const Peer& peer, PeerParameters values, const Settings& settings) {
  values.merge(default_parameters(peer));
  values.emplace("crossover", settings.crossover ? "on" : "off");
  for (const auto& [name, value] : PeerParameters(values)) {
    if (value == "on" || value == "off") values[name + ":01"] = value == "on" ? "1" : "0";
  }
  values.emplace("tolerance", fmt::format("{}", settings.tolerance));
  if (peer.tolerances != nullptr) values.merge(peer.tolerances(settings.tolerance));
  values.emplace("iteration_limit", std::to_string(iteration_limit_for(peer, settings)));
  values.emplace("threads", std::to_string(settings.threads));
  return values;
}

}  // namespace

int iteration_limit_for(const Peer& peer, const Settings& settings) {
  const int usual = peer.is_first_order ? peer.most_iterations : MethodSetup{}.iteration_limit;
  return std::min(settings.iteration_limit > 0 ? settings.iteration_limit : usual, peer.most_iterations);
}

// Our methods stop as soon as a loose accuracy is met, which a peer can do only by its tolerance.
Settings for_first_run(Settings settings) {
  const double accuracy = settings.accuracy.emplace(accuracy_of(settings));
  settings.tolerance = is_loose(accuracy) ? std::max(settings.tolerance, accuracy) : tolerance_of(settings);
  return settings;
}

bool is_free_row(const Model& model, int row) {
  return model.row_lower[row] == -kInfinity && model.row_upper[row] == kInfinity;
}

Model plain_model(const Model& model) {
  Model plain;
  plain.name = "MODEL";
  plain.column_lower = model.column_lower;
  plain.column_upper = model.column_upper;
  std::vector<int> new_row(model.rows(), -1);
  for (int row = 0; row < model.rows(); ++row) {
    if (is_free_row(model, row)) continue;
    new_row[row] = plain.matrix.rows++;
    plain.row_lower.push_back(model.row_lower[row]);
    plain.row_upper.push_back(model.row_upper[row]);
  }
  const SparseMatrix& matrix = model.matrix;
  for (int column = 0; column < model.columns(); ++column) {
    plain.cost.push_back(sense_sign(model) * model.cost[column]);
    for (int k = matrix.start[column]; k < matrix.start[column + 1]; ++k) {
      if (new_row[matrix.index[k]] >= 0) plain.matrix.push(new_row[matrix.index[k]], matrix.value[k]);
    }
    plain.matrix.close_column();
  }
  return plain;
}

std::string describe_command(const Peer& peer, const PeerParameters& parameters, const Settings& settings) {
  const PeerParameters values = placeholder_values(peer, parameters, for_first_run(settings));
  const std::string command = fmt::format("{}", fmt::join(filled_command(peer, values), " "));
  if (peer.options.empty()) return command;
  const std::string options = fill_in(peer.options, values);
  return fmt::format("{}, with {}", command, fmt::join(split_at(trim_blanks(options), '\n'), "; "));
}

PeerProcess::PeerProcess(const Peer& peer, const Model& plain, const PeerParameters& parameters,
                         const Settings& settings)
    : directory_(peer.folder.empty() ? folder_.path() : peer.folder),
      solution_file_(folder_ / peer.solution_name),
      threads_(settings.threads) {
  PeerParameters values = placeholder_values(peer, parameters, settings);
  const auto write = [&](const char* placeholder, const std::string& name, const std::string& text) {
    const std::filesystem::path file = std::filesystem::absolute(folder_.write(name, text));
    values[placeholder] = peer.folder.empty() ? name : file.string();  // PCx has no room for a long path.
  };
  const std::string mps = to_mps(plain);
  write("model", "model.mps", peer.rewrite_mps != nullptr ? peer.rewrite_mps(mps) : mps);
  write("solution", peer.solution_name, "");
  if (!peer.options.empty()) write("options", "options", fill_in(peer.options, values));
  command_ = filled_command(peer, values);
}

TimedProgram PeerProcess::run() const {
  // A threaded BLAS would start a thread a core, and their waiting would count as the peer's CPU time.
  for (const char* const variable : {"OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"}) {
    setenv(variable, std::to_string(threads_).c_str(), 1);
  }
  const auto start = std::chrono::steady_clock::now();
  const double cpu_before = cpu_seconds_of(RUSAGE_CHILDREN);
  ProgramResult result = run_program(command_, {.directory = directory_, .group = group_.id()});
  return {std::move(result), cpu_seconds_of(RUSAGE_CHILDREN) - cpu_before, seconds_since(start)};
}

std::string PeerProcess::solution() const {
  OpenFile file(open(solution_file_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600), solution_file_);
  std::string text = file.read_rest(kSolutionFile);
  // Few programs notice a full disk. If this file cannot grow now, it may have been cut short.
  file.write(std::string(1 << 14, 0));
  return text;
}

Peer without_solution_file(Peer peer) {
  // It follows its flag.
  if (const auto file = std::ranges::find(peer.command, "{solution}"); file != peer.command.end())
    peer.command.erase(file - 1, file + 1);
  peer.options += peer.options_when_timed;
  return peer;
}

// Programs put their complaint first or last, and on either stream. A traceback ends with it.
std::string complaint_in(const ProgramResult& result) {
  const bool on_errors = !trim_blanks(result.errors).empty();
  std::vector<std::string_view> lines =
      split_at(trim_blanks(on_errors ? result.errors : result.output), '\n');
  const std::string_view last = lines.back();
  if (on_errors) std::ranges::reverse(lines);
  const auto complaint = std::ranges::find_if(
      lines, [](std::string_view line) { return to_upper_case(line).find("ERROR") != std::string::npos; });
  return std::string(trim_blanks(complaint == lines.end() ? last : *complaint));
}

}  // namespace ipmbench
