#pragma once

#include <vector>

#include "ipmbench/solvers/linalg/factor_layout.hpp"
#include "ipmbench/solvers/linalg/panel_update.hpp"
#include "ipmbench/solvers/linalg/pivots.hpp"

namespace ipmbench {

/// Factors panels one at a time, left-looking. Each thread has its own.
class PanelFactorizer {
 public:
  /// Keeps references to all three.
  PanelFactorizer(const FactorLayout& layout, Vector& values, Pivots& pivots);

  /// The calls for one panel: `open`, `receive` for each of its updates, `finish`.
  void open(const Panel& panel);
  void receive(const PanelUpdate& update);
  void finish();

 private:
  void factor_columns(int begin, int end);

  const FactorLayout& layout_;
  Vector& values_;
  Pivots& pivots_;
  PanelUpdater updater_;
  Panel panel_;
  std::vector<int> place_of_row_, places_, identity_;
};

}  // namespace ipmbench
