#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/results/statistics/run_grid.hpp"

// Finds runs by what their records say that they were, however their SPECs were spelled.
namespace ipmbench {

/// Settings, by their flags' names, and parameters, each with its value.
using Choices = std::map<std::string, std::string>;

/// By instance; null where there is none.
using Runs = std::vector<const Record*>;

/// The SPEC's pairs, with each number and switch in its one spelling. Throws InputError for a malformed SPEC.
Choices choices_in(std::string_view spec);

/// The settings that shape a solve, without the limits on time and memory.
Choices choices_of(const RunSettings& settings);

/// `lower`, with the values of `upper` wherever that has one.
Choices overlaid(const Choices& lower, Choices upper);

/// The runs of one SPEC under one definition.
struct Variant {
  std::string name;
  Choices asked;       ///< As requested: a start may be "method".
  Choices in_force;    ///< As they were used.
  Choices departures;  ///< Those that the SPEC gives, or that differ from the experiment's.
  Runs runs;
};

class Variants {
 public:
  explicit Variants(const RunGrid& grid);

  const std::vector<Variant>& all() const { return variants_; }
  /// The experiment's settings.
  const Choices& base() const { return base_; }

  /// Those that are the SPEC under the conditions, which lie over the experiment's settings and under the
  /// SPEC's own pairs. A condition that a method does not have is ignored; a parameter that neither names
  /// must have been left at its default.
  std::vector<const Variant*> matching(std::string_view spec, const Choices& conditions) const;

 private:
  Choices base_;
  std::vector<Variant> variants_;
};

/// On each of these instances of the grid, the run of the first variant that has one.
Runs runs_of(const std::vector<const Variant*>& variants, const std::vector<std::size_t>& instances);

}  // namespace ipmbench
