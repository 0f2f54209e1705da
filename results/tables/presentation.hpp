#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ipmbench/results/statistics/like_times.hpp"
#include "ipmbench/results/tables/builders.hpp"
#include "ipmbench/results/tables/tables.hpp"

namespace ipmbench {

/// Results as the options want them shown: selected, named and, if the methods are many, ranked. Tables,
/// figures and exports all start here, so they agree.
class Presentation {
 public:
  /// Throws InputError for options that do not fit the results.
  Presentation(const Results& results, const TableOptions& options);
  Presentation(const Presentation&) = delete;
  Presentation& operator=(const Presentation&) = delete;

  const Results& results() const { return results_; }
  /// The same with the times that the tables compare in `cpu_seconds`.
  const Results& with_like_times() const { return with_like_times_; }
  /// Every selected method; beyond `top` of them, the reference and then the others by rank.
  TableSource all() const { return {all_, shift_, reference_, measure_, virtual_best_}; }
  /// The first `top` of those.
  TableSource leading() const { return {*leading_, shift_, reference_, measure_, virtual_best_}; }

  const std::vector<Sweep>& sweeps() const { return sweeps_; }  ///< Their methods are those of `all`.
  const std::vector<Measure>& sweep_measures() const { return sweep_measures_; }

  /// The one accuracy of all runs, if it was asked for or is not the default.
  std::optional<double> stated_accuracy() const { return stated_accuracy_; }
  /// Those of the labels.
  Formulas formulas() const;
  /// What a reader must know of the selection, in sentences.
  const std::vector<std::string>& notes() const { return notes_; }
  /// Says which methods are the leading ones; empty if all are.
  const std::string& leading_note() const { return leading_note_; }

 private:
  std::vector<std::string> notes_;
  std::string leading_note_;
  Results results_, with_like_times_;
  WholeProcesses whole_processes_;
  RunGrid all_;
  std::optional<RunGrid> leading_;
  double shift_;
  Measure measure_;
  bool virtual_best_;
  std::optional<double> stated_accuracy_;
  std::size_t reference_ = 0;
  std::vector<Sweep> sweeps_;
  std::vector<Measure> sweep_measures_;
};

/// As make_tables of the results; of the options only those that choose and name tables apply.
std::vector<Table> make_tables(const Presentation& presentation, const TableOptions& options,
                               MethodsShown shown = MethodsShown::leading);

}  // namespace ipmbench
