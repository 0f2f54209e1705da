#pragma once

#include <vector>

#include "ipmbench/solvers/linalg/factor/factor_layout.hpp"
#include "ipmbench/solvers/linalg/factor/panel_update.hpp"
#include "ipmbench/solvers/linalg/factor/pivots.hpp"

namespace ipmbench {

/// Factors panels one at a time, left-looking: a panel first gathers the updates of all earlier panels and is
/// then factored as a dense block. Nothing but the panel is written, so threads need no locks. Each thread
/// has its own.
class PanelFactorizer {
 public:
  /// Keeps references to all three.
  PanelFactorizer(const FactorLayout& layout, Span values, Pivots& pivots);

  /// The calls for one panel: `open`, `receive` for each of its updates, `finish`.
  void open(const Panel& panel);
  void receive(const PanelUpdate& update);
  void finish();

 private:
  void factor_columns(int begin, int end);

  const FactorLayout& layout_;
  Span values_;
  Pivots& pivots_;
  PanelUpdater updater_;
  Panel panel_;
  std::vector<int> place_of_row_, places_, identity_;
};

}  // namespace ipmbench
