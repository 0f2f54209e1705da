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

struct GridMethod {
  std::string spec;
  std::string label;  ///< The name, with "(peer)" or the language after it.
  bool peer = false;
  std::string name = {};            ///< The SPEC, unless the user gave another.
  std::string language = {};        ///< Of its step, if that is not C++.
  bool whole_process = false;       ///< Whether its times have start-up and reading in them.
  bool own_linear_algebra = false;  ///< Whether any of its runs had that.

  void rename(const std::string& display_name);
};

/// The runs of a results file by instance and method, both in the experiment's order. One run stands for
/// all shuffles of an instance. The grid points into the results, which must outlive it.
struct RunGrid {
  explicit RunGrid(const Results& results);
  explicit RunGrid(Results&&) = delete;

  std::optional<std::size_t> find_method(std::string_view spec) const;
  /// Times compare only if all methods were timed in one way.
  bool compares(const Measure& measure) const;
  /// Whether the reading of some method's run on some instance is of that kind.
  bool has_reading(const Measure& measure, bool (*is_of_kind)(const Reading&)) const;
  /// Leaves only these methods, in this order.
  void keep_methods(const std::vector<std::size_t>& kept);
  void keep_first_methods(std::size_t count);

  const Context& context;
  std::vector<GridInstance> instances;
  std::vector<GridMethod> methods;
  std::map<Measure, double> penalties;  ///< What a failure counts as, where the user has said.

 private:
  std::vector<std::shared_ptr<const Record>> representatives_;  ///< Shared with the grid's copies.
};

}  // namespace ipmbench
