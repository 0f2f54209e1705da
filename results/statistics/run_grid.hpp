#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/results/statistics/reading.hpp"

namespace ipmbench {

struct GridInstance {
  std::string set, name;
  std::string label;  ///< The name; "set/name" where two sets have that name.
  double rows = kUnknown, columns = kUnknown, nonzeros = kUnknown;
  double factor_nonzeros = kUnknown;  ///< Of the first method that shares the linear algebra and reports it.
  std::vector<const Record*> runs;    ///< By method; null where the pair was not run.
  bool relaxed = false;               ///< Whether it has integer columns, which were taken as continuous.

  Reading read(std::size_t method, const Measure& measure) const { return read_run(runs[method], measure); }
};

/// Figures compare only within one: at one accuracy, and timed in one way if they are times.
struct League {
  double accuracy = kDefaultAccuracy;
  bool of_whole_processes = false;

  auto operator<=>(const League&) const = default;
};

struct GridMethod {
  std::string spec;
  std::string label;  ///< The name. Unless that is the user's, "(peer)" or the language follows it.
  bool peer = false;
  std::string name = {};      ///< The SPEC, unless the user gave another.
  std::string language = {};  ///< Of its step, if that is not C++.
  bool whole_process = false,
       whole_process_wall = false;  ///< Whether those times have start-up and reading in them.
  bool own_linear_algebra = false, own_flops = false;  ///< Whether any of its runs had that.
  double accuracy = 0;                                 ///< The loosest of its runs'.
  std::string plain_spec = {};  ///< Without the pair that sets the accuracy, and so the same at each.
  bool is_first_order = false;  ///< Whether any of its runs is.
  bool is_labelled = false;     ///< Whether the name is the user's.
  std::vector<std::string> formulas =
      {};  ///< The parts of that name which are mathematics, with their dollar signs.

  /// The same at each accuracy.
  const std::string& plain_name() const { return is_labelled ? name : plain_spec; }
  std::string plain_label() const { return is_labelled ? name : described(plain_spec); }
  /// A name that stands for the SPEC, with what kind of method it is.
  std::string described(const std::string& short_name) const;
  League league(const Measure& measure) const {
    return {accuracy, measure.is_time && (measure == Measure::wall ? whole_process_wall : whole_process)};
  }
  /// A first-order step has no common size, so a count of them compares with no other.
  bool counts_own_steps(const Measure& measure) const { return is_first_order && measure.counts_steps(); }
};

/// The runs of a results file by instance and method, both in the experiment's order. One run stands for
/// all shuffles of an instance. The grid points into the results, which must outlive it.
struct RunGrid {
  explicit RunGrid(const Results& results);
  explicit RunGrid(Results&&) = delete;

  std::optional<std::size_t> find_method(std::string_view spec) const;
  /// Whether all methods were timed in one way, which holds for any count.
  bool has_like_times(const Measure& measure) const;
  /// The loosest first.
  std::vector<double> accuracies() const;
  /// The method itself, or the same one at that accuracy.
  std::optional<std::size_t> at_accuracy(std::size_t method, double accuracy) const;
  /// Whether the reading of some method's run on some instance is of that kind.
  bool has_reading(const Measure& measure, bool (*is_of_kind)(const Reading&)) const;
  /// Leaves only these methods, in this order.
  void keep_methods(const std::vector<std::size_t>& kept);
  void keep_first_methods(std::size_t count);
  void keep_accuracy(double accuracy);

  const Context& context;
  std::vector<GridInstance> instances;
  std::vector<GridMethod> methods;
  std::map<Measure, double> penalties;  ///< What a failure counts as, where the user has said.

 private:
  std::vector<std::shared_ptr<const Record>> representatives_;  ///< Shared with the grid's copies.
};

}  // namespace ipmbench
