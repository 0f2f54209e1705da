#pragma once

#include <optional>
#include <vector>

#include "ipmbench/instances/basis.hpp"
#include "ipmbench/instances/model.hpp"

namespace ipmbench {

/// A user's model beside the same model with its rows and columns in a random order, which is the one that a
/// solver sees. A seed gives the same order on every machine, and 0 leaves the model as it is.
class ShuffledModel {
 public:
  /// Keeps a reference to the model.
  ShuffledModel(const Model& original, int seed);

  const Model& original() const { return original_; }
  /// It has no names.
  const Model& shuffled() const { return shuffled_ ? *shuffled_ : original_; }

  /// Each puts a vector of the shuffled model into the original order. One of another size stays as it is.
  void restore_rows(std::vector<double>& by_row) const;
  void restore_columns(std::vector<double>& by_column) const;
  void restore(Basis& basis) const;
  /// The reverse, for a vector of the right size.
  void shuffle_rows(std::vector<double>& by_row) const;
  void shuffle_columns(std::vector<double>& by_column) const;

 private:
  const Model& original_;
  std::vector<int> rows_, columns_;  ///< The original index of each.
  std::optional<Model> shuffled_;
};

}  // namespace ipmbench
