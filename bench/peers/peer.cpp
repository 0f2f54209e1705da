#include "ipmbench/bench/peers/peer.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <sstream>

#include "ipmbench/bench/peers/printed_digits.hpp"
#include "ipmbench/bench/runner/environment.hpp"
#include "ipmbench/instances/shuffled_model.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/run_program.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

bool is_free_row(const Model& model, int row) {
  return model.row_lower[row] == -kInfinity && model.row_upper[row] == kInfinity;
}

double sense_sign(const Model& model) {
  return model.sense == Sense::maximize ? -1 : 1;
}

/// The model without what programs read differently: a sense, a constant, free rows and unusual names.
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

/// The multipliers of the plain model's rows, times `sign`, as those of the user's rows; empty if they do not
/// fit.
std::vector<double> by_users_rows(const Model& model, const Model& plain,
                                  const std::vector<double>& multipliers, double sign) {
  if (std::ssize(multipliers) != plain.rows()) return {};
  std::vector<double> all(model.rows());
  auto next = multipliers.begin();
  for (int row = 0; row < model.rows(); ++row) {
    if (!is_free_row(model, row)) all[row] = sign * *next++;
  }
  return all;
}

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
  for (const auto& [name, value] : PeerParameters(values)) {
    if (value == "on" || value == "off") values[name + ":01"] = value == "on" ? "1" : "0";
  }
  values.emplace("tolerance", fmt::format("{}", settings.tolerance));
  // PCx tests mu, the gap over the number of columns. Its default is this much below its others, and it takes
  // nothing down to 1e-12.
  values.emplace("mu_tolerance", fmt::format("{:g}", std::max(settings.tolerance / 100, 2e-12)));
  values.emplace("threads", std::to_string(settings.threads));
  return values;
}

/// Writes the program's input into the folder, and returns its command.
std::vector<std::string> prepare_input(const Peer& peer, const Model& plain, PeerParameters values,
                                       const TemporaryFolder& folder) {
  const auto write = [&](const char* placeholder, const std::string& name, const std::string& text) {
    const std::filesystem::path file = std::filesystem::absolute(folder.write(name, text));
    values[placeholder] = peer.folder.empty() ? name : file.string();  // PCx has no room for a long path.
  };
  const std::string mps = to_mps(plain);
  write("model", "model.mps", peer.rewrite_mps != nullptr ? peer.rewrite_mps(mps) : mps);
  write("solution", peer.solution_name, "");
  if (!peer.options.empty()) write("options", "options", fill_in(peer.options, values));
  return filled_command(peer, values);
}

PeerAnswer interpret_output(const Peer& peer, const Model& plain, const std::string& log,
                            const std::string& solution) {
  if (peer.read_answer != nullptr) return peer.read_answer(log, solution);
  if (solution.empty()) throw InputError(peer.name + " wrote no solution");
  try {
    return read_solution_json(JsonValue::parse(solution), plain);
  } catch (const InputError& error) {
    throw InputError(fmt::format("the solution of {}: {}", peer.name, error.what()));
  }
}

Outcome judge_for_user(const Peer& peer, const ShuffledModel& models, const Model& plain,
                       const PeerAnswer& answer) {
  const Model& model = models.shuffled();
  const auto judge = [&](PeerAnswer own) {
    own.duals = by_users_rows(model, plain, own.duals, sense_sign(model));
    own.row_ray = by_users_rows(model, plain, own.row_ray, 1);
    for (auto* const by_row : {&own.duals, &own.row_ray}) models.restore_rows(*by_row);
    for (auto* const by_column : {&own.values, &own.column_ray}) models.restore_columns(*by_column);
    return judge_answer(models.original(), own);
  };
  Outcome as_printed = judge(answer);
  if (as_printed.status != Status::inaccurate || peer.value_digits == 0) return as_printed;
  Outcome completed = judge(with_unprinted_digits(plain, answer, peer.value_digits, peer.dual_digits));
  if (completed.status != Status::optimal) return as_printed;
  completed.note = "confirmed at a point that rounds to the printed one";
  return completed;
}

[[noreturn]] void throw_failure(const Peer& peer, const ProgramResult& result) {
  const std::string log = result.output + result.errors;
  if (log.find("bad_alloc") != std::string::npos || log.find("no memory available") != std::string::npos) {
    throw std::bad_alloc();
  }
  throw InputError(fmt::format("{} ended with code {}: {}", peer.command.front(), result.exit_code,
                               split_at(trim_blanks(log), '\n').back()));
}

}  // namespace

std::vector<Peer> peers() {
  std::vector<Peer> all = highs_peers();
  all.insert(all.begin(), {clp_peer(), glpk_peer(), pcx_peer()});
  return all;
}

std::optional<Peer> find_peer(std::string_view name) {
  for (Peer& peer : peers()) {
    if (peer.name == name) return std::move(peer);
  }
  return std::nullopt;
}

bool is_installed(const Peer& peer) {
  const std::string& program = peer.command.front();
  return find_program(program.find('/') == std::string::npos ? program : (peer.folder / program).string())
      .has_value();
}

void require_installed(const Peer& peer) {
  if (is_installed(peer)) return;
  throw InputError(fmt::format("{} needs the program '{}'{}", peer.name, peer.command.front(),
                               peer.folder.empty() ? " on PATH; it comes with " + peer.origin
                                                   : ", executable, on PATH or relative to " + peer.origin));
}

PeerParameters default_parameters(const Peer& peer) {
  PeerParameters values;
  for (const Parameter& parameter : peer.parameters) values[parameter.name] = parameter.default_value;
  return values;
}

std::string describe_command(const Peer& peer, const PeerParameters& parameters, const Settings& settings) {
  const PeerParameters values = placeholder_values(peer, parameters, settings);
  const std::string command = fmt::format("{}", fmt::join(filled_command(peer, values), " "));
  if (peer.options.empty()) return command;
  const std::string options = fill_in(peer.options, values);
  return fmt::format("{}, with {}", command, fmt::join(split_at(trim_blanks(options), '\n'), "; "));
}

std::string version_of(const Peer& peer) {
  if (peer.version_command.empty()) return "";
  const ProgramResult result = run_program(peer.version_command, {.directory = peer.folder});
  // PCx tells its version only on the way to a usage error, between stars.
  auto lines = words_by_line(result.exit_code == 0 ? result.output + result.errors : result.output);
  if (lines.empty()) return "";
  std::erase_if(lines.front(), [](const std::string& word) { return word.starts_with('*'); });
  const std::string line = fmt::format("{}", fmt::join(lines.front(), " "));
  return std::string(trim_blanks(line.substr(0, line.find("Copyright"))));
}

PeerOutcome solve_with_peer(const Peer& peer, const Model& model, const PeerParameters& parameters,
                            const Settings& settings) {
  const ShuffledModel models(model, settings.permute);
  const Model plain = plain_model(models.shuffled());
  const TemporaryFolder folder;
  const auto command = prepare_input(peer, plain, placeholder_values(peer, parameters, settings), folder);

  // A threaded BLAS would start a thread a core, and their waiting would count as the peer's CPU time.
  for (const char* const variable : {"OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"}) {
    setenv(variable, std::to_string(settings.threads).c_str(), 1);
  }
  const auto start = std::chrono::steady_clock::now();
  const double cpu_before = cpu_seconds_of(RUSAGE_CHILDREN);
  const ProgramResult result =
      run_program(command, {.directory = peer.folder.empty() ? folder.path() : peer.folder});
  const double cpu_seconds = cpu_seconds_of(RUSAGE_CHILDREN) - cpu_before,
               wall_seconds = seconds_since(start);

  // A code other than 0 may be a mere warning, as with HiGHS.
  const std::string solution = read_file(folder / peer.solution_name);
  if (result.exit_code != 0 && solution.empty()) throw_failure(peer, result);
  const PeerAnswer answer = interpret_output(peer, plain, result.output, solution);
  PeerOutcome outcome{judge_for_user(peer, models, plain, answer), answer.iterations.has_value(),
                      answer.simplex_iterations};
  outcome.iterations = answer.iterations.value_or(0);
  if (outcome.note.empty()) outcome.note = answer.note;
  if (!std::isnan(answer.cpu_seconds)) outcome.process_seconds = cpu_seconds;
  outcome.cpu_seconds = std::isnan(answer.cpu_seconds) ? cpu_seconds : answer.cpu_seconds;
  outcome.wall_seconds = wall_seconds;
  outcome.phase_seconds["other"] = outcome.cpu_seconds;
  if (!is_verified(outcome.status)) {
    outcome.message =
        fmt::format("{} says '{}'{}", peer.name, answer.verdict,
                    answer.claimed ? ", which the checker cannot confirm: " + outcome.message : "");
  }
  return outcome;
}

std::vector<std::vector<std::string>> words_by_line(std::string_view text) {
  std::vector<std::vector<std::string>> lines;
  for (const std::string_view line : split_at(text, '\n')) {
    std::istringstream stream{std::string(line)};
    std::vector<std::string> words;
    for (std::string word; stream >> word;) words.push_back(word);
    if (!words.empty()) lines.push_back(std::move(words));
  }
  return lines;
}

}  // namespace ipmbench
