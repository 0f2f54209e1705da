#include "ipmbench/solvers/exact/qsopt.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <iterator>
#include <limits>

#include "ipmbench/solvers/checker/written.hpp"
#include "ipmbench/support/forked_call.hpp"
#include "ipmbench/support/open_file.hpp"
#include "ipmbench/support/run_program.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

constexpr std::string_view kProgram = "esolver";

// esolver reads decimals exactly, and a binary fraction has as many decimals as binary places.
std::string spelled(double number) {
  constexpr double kItsInfinity = 1e150;
  if (std::abs(number) >= kItsInfinity) throw Undecided("takes no number of 1e150 or more");
  const WrittenNumber written = as_written(number);
  return written.base == 10 ? fmt::format("{}e{}", written.whole, written.exponent)
                            : fmt::format("{:.{}f}", number, std::max(-written.exponent, 0));
}

// Row i is Ei, or else Gi for its lower side and Li for its upper, since a range would need a subtraction.
template <class Visit>
void for_each_side(const Model& model, int row, Visit visit) {
  const double lower = model.row_lower[row], upper = model.row_upper[row];
  if (lower == upper) return visit('E', lower);
  if (std::isfinite(lower)) visit('G', lower);
  if (std::isfinite(upper)) visit('L', upper);
}

// A minimization. The constant is the cost of a fixed column, in a row of its own so that there is a row.
std::string exact_mps(const Model& model, double sign) {
  std::string rows, columns, sides, bounds;
  for (int i = 0; i < model.rows(); ++i) {
    for_each_side(model, i, [&](char type, double side) {
      rows += fmt::format(" {0} {0}{1}\n", type, i);
      sides += fmt::format(" b {}{} {}\n", type, i, spelled(side));
    });
  }
  const SparseMatrix& matrix = model.matrix;
  for (int j = 0; j < model.columns(); ++j) {
    columns += fmt::format(" x{} cost {}\n", j, spelled(sign * model.cost[j]));
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      for_each_side(model, matrix.index[p], [&](char type, double /*side*/) {
        if (matrix.value[p] != 0)
          columns += fmt::format(" x{} {}{} {}\n", j, type, matrix.index[p], spelled(matrix.value[p]));
      });
    }
    const double lower = model.column_lower[j], upper = model.column_upper[j];
    bounds += std::isfinite(lower) ? fmt::format(" LO b x{} {}\n", j, spelled(lower))
                                   : fmt::format(" {} b x{}\n", std::isfinite(upper) ? "MI" : "FR", j);
    if (std::isfinite(upper)) bounds += fmt::format(" UP b x{} {}\n", j, spelled(upper));
  }
  return fmt::format(
      "NAME lp\nROWS\n N cost\n E unit\n{}COLUMNS\n one cost {}\n one unit 1\n{}RHS\n b unit 1\n{}BOUNDS\n"
      " FR b one\n{}ENDATA\n",
      rows, spelled(sign * model.constant), columns, sides, bounds);
}

// Either part may have thousands of digits, so both are divided by one power of ten.
double from_fraction(std::string_view text) {
  constexpr std::size_t kExactDigits = 15;
  const std::vector<std::string_view> parts = split_at(text, '/');
  const std::string_view denominator = parts.size() > 1 ? parts[1] : "1";
  const std::size_t shift = std::max(denominator.size(), kExactDigits) - kExactDigits;
  const auto shifted = [=](std::string_view digits) {
    return std::strtod(fmt::format("{}e-{}", digits, shift).c_str(), nullptr);
  };
  const double value = shifted(parts[0]) / shifted(denominator);
  if (!std::isfinite(value)) throw Undecided("finds a solution that is too large for doubles");
  return value != 0 || text == "0" ? value : std::copysign(std::numeric_limits<double>::min(), value);
}

// Empty for the names that `exact_mps` adds.
std::optional<std::size_t> index_in(std::string_view name, std::size_t count) {
  std::size_t index = count;
  if (!name.empty()) std::from_chars(name.data() + 1, name.data() + name.size(), index);
  return index < count ? std::optional(index) : std::nullopt;
}

// The program prints at most 4095 characters at a time, and drops the rest with the end of the line.
bool is_cut_off(std::string_view line) {
  constexpr std::size_t kLongestLine = 4000;
  return line.size() > kLongestLine;
}

double logged_objective(std::string_view log) {
  constexpr std::string_view kPhrase = "Problem solved to optimality, LP value ";
  const std::size_t at = log.rfind(kPhrase);
  double value = std::nan("");
  if (at != log.npos) std::from_chars(log.data() + at + kPhrase.size(), log.data() + log.size(), value);
  return value;
}

// Under each heading stand lines such as "x3 = -1/2", for the numbers that are not zero.
ExactOptimum read_solution(const Model& model, std::string_view text, std::string_view log, double sign) {
  ExactOptimum optimum{sign * logged_objective(log),
                       std::vector<double>(model.columns()),
                       std::vector<double>(model.rows()),
                       {}};
  std::string_view heading;
  for (const std::string_view line : split_at(text, '\n')) {
    const std::vector<std::string_view> words = split_at(trim_blanks(line), ' ');
    if (is_cut_off(line)) {
      optimum = {optimum.objective, {}, {}, {}, false};
      break;
    }
    if (words.size() != 3) {
      heading = line;
    } else if (words[0] == "Value") {
      optimum.objective = sign * from_fraction(words[2]) + 0.0;
    } else if (const auto j = index_in(words[0], model.columns()); j && heading == "VARS:") {
      optimum.values[*j] = from_fraction(words[2]);
    } else if (const auto i = index_in(words[0], model.rows()); i && heading == "PI:") {
      optimum.duals[*i] += sign * from_fraction(words[2]);
    }
  }
  if (std::isnan(optimum.objective)) throw Undecided("wrote no objective");
  return optimum;
}

// A line such as " XL x3 G0" makes the column basic in place of the row. The other columns are put exactly on
// their bounds, which the division of two rounded numbers may have missed.
void read_basis(const Model& model, std::string_view text, ExactOptimum& optimum) {
  using enum BasisStatus;
  Basis& basis = optimum.basis;
  basis = {std::vector(model.columns(), zero), std::vector(model.rows(), basic)};
  for (const std::string_view line : split_at(text, '\n')) {
    const std::vector<std::string_view> words = split_at(trim_blanks(line), ' ');
    if (words.size() != 3 || !words[0].starts_with('X')) continue;
    if (const auto j = index_in(words[1], model.columns())) basis.columns[*j] = basic;
    if (const auto i = index_in(words[2], model.rows())) basis.rows[*i] = words[2][0] == 'L' ? upper : lower;
  }
  for (int j = 0; j < model.columns(); ++j) {
    const double low = model.column_lower[j], high = model.column_upper[j];
    double& value = optimum.values[j];
    value = std::max(low, std::min(value, high));
    if (basis.columns[j] == basic || (std::isinf(low) && std::isinf(high))) continue;
    basis.columns[j] = value - low <= high - value ? lower : upper;
    value = basis.columns[j] == lower ? low : high;
  }
}

}  // namespace

bool Qsopt::is_installed() {
  return find_program(kProgram).has_value();
}

ExactOptimum Qsopt::solve(const Model& model) {
  // The primal simplex method, the dual one, and both without scaling.
  for (const std::vector<std::string>& flags :
       std::initializer_list<std::vector<std::string>>{{}, {"-d", "7"}, {"-S"}, {"-d", "7", "-S"}}) {
    if (std::optional<ExactOptimum> optimum = run(model, flags)) return std::move(*optimum);
  }
  throw Undecided(fmt::format("failed, or needed more than {} MiB", memory_bytes_ >> 20));
}

std::optional<ExactOptimum> Qsopt::run(const Model& model, const std::vector<std::string>& flags) {
  const auto program = find_program(kProgram);
  if (!program) throw Undecided(kMissing);
  const double sign = sense_sign(model);
  OpenFile input = memory_file(), solution = memory_file(), basis = memory_file(), log = memory_file();
  input.write(exact_mps(model, sign));
  std::vector<std::string> command = {program->string(),       "-m", std::to_string(memory_bytes_), "-O",
                                      path_in_child(solution), "-b", path_in_child(basis)};
  command.insert(command.end(), flags.begin(), flags.end());
  command.push_back(path_in_child(input));
  const ForkedEnding ending = run_forked(command, {&input, &solution, &basis}, log, reason_to_stop_);
  cpu_seconds_ += ending.cpu_seconds;
  if (ending.stopped) throw Undecided(ending.failure);

  // Only the second line says that the optimum is proved. The basis is written last, so its end is that of
  // all.
  const std::string text = solution.read_rest(), basis_text = basis.read_rest();
  if (!text.starts_with("status = OPTIMAL\nstatus OPTIMAL\n") || !trim_blanks(basis_text).ends_with("ENDATA"))
    return std::nullopt;
  log.rewind();
  ExactOptimum optimum = read_solution(model, text, log.read_rest(), sign);
  if (optimum.is_whole) read_basis(model, basis_text, optimum);
  return optimum;
}

}  // namespace ipmbench
