#include "ipmbench/bench/peers/peer.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <sstream>
#include <utility>

#include "ipmbench/bench/peers/peer_process.hpp"
#include "ipmbench/bench/peers/printed_digits.hpp"
#include "ipmbench/bench/runner/environment.hpp"
#include "ipmbench/instances/shuffled_model.hpp"
#include "ipmbench/schema/phases.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/run_program.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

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

Answer judge_for_user(const Peer& peer, const ShuffledModel& models, const Model& plain,
                      const PeerAnswer& answer, const Settings& settings) {
  const Model& model = models.shuffled();
  const auto judge = [&](PeerAnswer own) {
    own.duals = by_users_rows(model, plain, own.duals, sense_sign(model));
    own.row_ray = by_users_rows(model, plain, own.row_ray, 1);
    for (auto* const by_row : {&own.duals, &own.row_ray}) models.restore_rows(*by_row);
    for (auto* const by_column : {&own.values, &own.column_ray}) models.restore_columns(*by_column);
    return judge_answer(models.original(), own, settings);
  };
  Answer as_printed = judge(answer);
  if (as_printed.status != Status::inaccurate || peer.value_digits == 0 || !as_printed.exact_verdict.empty())
    return as_printed;
  Answer completed = judge(with_unprinted_digits(plain, answer, peer.value_digits, peer.dual_digits));
  if (completed.status != Status::optimal) return completed.exact_verdict.empty() ? as_printed : completed;
  completed.note = "confirmed at a point that rounds to the printed one";
  return completed;
}

std::optional<Status> claim_of(const PeerAnswer& answer) {
  if (!answer.claimed) return std::nullopt;
  const std::string verdict = to_upper_case(answer.verdict);
  if (verdict == "OPTIMAL") return Status::optimal;
  return verdict == "UNBOUNDED" || verdict == "DUALINFEASIBLE" ? Status::unbounded : Status::infeasible;
}

/// Programs put their complaint first or last, and on either stream. A traceback ends with it.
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

std::optional<std::filesystem::path> program_of(const Peer& peer) {
  const std::string& program = peer.command.front();
  return find_program(program.find('/') == std::string::npos ? program : (peer.folder / program).string());
}

/// Empty if the build has what the peer needs.
std::string missing_feature(const Peer& peer) {
  if (peer.feature_test.empty()) return "";
  const TemporaryFolder for_its_log;
  std::vector<std::string> command = peer.feature_test;
  command.front() = absolute(program_of(peer).value());
  const ProgramResult result = run_program(command, {.directory = for_its_log.path()});
  return (result.output + result.errors).find(peer.sign_of_missing_feature) == std::string::npos
             ? ""
             : complaint_in(result);
}

[[noreturn]] void throw_failure(const Peer& peer, const ProgramResult& result) {
  const std::string log = result.output + result.errors;
  if (log.find("bad_alloc") != std::string::npos || log.find("no memory available") != std::string::npos) {
    throw std::bad_alloc();
  }
  if (log.find(std::strerror(ENOSPC)) != std::string::npos)
    throw SystemError(fmt::format("{} could not write: {}", peer.name, std::strerror(ENOSPC)));
  throw InputError(
      fmt::format("{} ended with code {}: {}", peer.command.front(), result.exit_code, complaint_in(result)));
}

}  // namespace

std::vector<Peer> peers() {
  std::vector<Peer> all = highs_peers();
  all.insert(all.begin(), {clp_peer(), glpk_peer(), pcx_peer()});
  return all;
}

bool takes_crossover(const Peer& peer) {
  const auto has_placeholder = [](const std::string& word) {
    return word.find("{crossover}") != std::string::npos || word.find("{crossover:01}") != std::string::npos;
  };
  return std::ranges::any_of(peer.command, has_placeholder) &&
         std::ranges::count(peer.parameters, "crossover", &Parameter::name) == 0;
}

bool is_installed(const Peer& peer) {
  return program_of(peer) && missing_feature(peer).empty();
}

void require_installed(const Peer& peer) {
  const std::string& program = peer.command.front();
  if (!program_of(peer)) {
    throw InputError(fmt::format("{} needs the program '{}'{}", peer.name, program,
                                 peer.folder.empty()
                                     ? " on PATH; it comes with " + peer.origin
                                     : ", executable, on PATH or relative to " + peer.origin));
  }
  if (const std::string complaint = missing_feature(peer); !complaint.empty())
    throw InputError(fmt::format("this build of '{}' cannot run {}: {}", program, peer.name, complaint));
}

std::vector<std::filesystem::path> source_files_of(const Peer& peer) {
  std::vector<std::filesystem::path> files;
  for (const std::string& word : peer.command) {
    if (peer.folder.empty() || word.find('{') != std::string::npos) break;
    if (std::error_code absent; is_regular_file(peer.folder / word, absent))
      files.push_back(peer.folder / word);
  }
  return files;
}

std::string hash_of_files(const std::vector<std::filesystem::path>& files) {
  std::string checksums;
  for (const std::filesystem::path& file : files) checksums += sha256_of_file(file);
  return checksums.empty() ? "" : sha256(checksums).substr(0, 16);
}

PeerParameters default_parameters(const Peer& peer) {
  PeerParameters values;
  for (const Parameter& parameter : peer.parameters) values[parameter.name] = parameter.default_value;
  return values;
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

Solution solve_with_peer(const Peer& peer, const Model& model, const Settings& settings, Record& record) {
  const ShuffledModel models(model, settings.permute);
  const Model plain = plain_model(models.shuffled());
  const PeerProcess process(peer, plain, record.parameters, settings);
  const TimedProgram result = process.run();

  // A code other than 0 may be a mere warning, as with HiGHS.
  const std::string solution = process.solution();
  const bool claims_in_log =
      solution.empty() && peer.read_answer != nullptr &&
      claim_of(peer.read_answer(result.output, "")).value_or(Status::optimal) != Status::optimal;
  if (result.exit_code != 0 && solution.empty() && !claims_in_log) throw_failure(peer, result);
  const PeerAnswer answer = interpret_output(peer, plain, result.output, solution);
  record.peak_memory_bytes = peak_memory_of(RUSAGE_CHILDREN);  // The exact solver is a child too.
  Settings left = settings;
  left.time_limit -= result.wall_seconds;
  Answer checked = judge_for_user(peer, models, plain, answer, left);
  static_cast<CheckedAnswer&>(record) = checked;
  record.fingerprint = fingerprint(checked.solution);
  record.claim = claim_of(answer);
  record.iterations = answer.iterations;
  record.simplex_iterations = answer.simplex_iterations;
  if (settings.crossover && takes_crossover(peer) && answer.counts_pivots && record.claim == Status::optimal)
    record.crossover_iterations = std::exchange(record.simplex_iterations, 0);
  record.printed_digits = peer.value_digits;
  if (record.note.empty()) record.note = answer.note;
  const bool reports_its_time = !std::isnan(answer.cpu_seconds);
  record.process_seconds = reports_its_time ? result.cpu_seconds : kUnknown;
  record.cpu_seconds = reports_its_time ? answer.cpu_seconds : result.cpu_seconds;
  record.wall_seconds = result.wall_seconds;
  record.phase_seconds[phase_key(Phase::other)] = record.cpu_seconds;
  if (checked.exact_seconds) record.phase_seconds[phase_key(Phase::exact)] = *checked.exact_seconds;
  if (!is_verified(record.status)) {
    record.message =
        fmt::format("{} says '{}'{}", peer.name, answer.verdict,
                    answer.claimed ? ", which the checker cannot confirm: " + record.message : "");
  }
  // A program that cannot be given the limit is held to it afterwards, if the user has set one.
  if (settings.iteration_limit > 0 && record.iterations > settings.iteration_limit) {
    record.status = Status::iteration_limit;
    if (answer.claimed) record.message = "finished after the iteration limit";
  } else if (record.status == Status::numerical_failure &&
             record.iterations >= iteration_limit_for(peer, settings)) {
    record.status = Status::iteration_limit;
  }
  return std::move(checked.solution);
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
