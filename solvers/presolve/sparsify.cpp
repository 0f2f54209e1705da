// Takes an equation off each row that holds a multiple of nearly all of it.
#include <algorithm>
#include <cstdint>
#include <vector>

#include "ipmbench/solvers/presolve/reducer.hpp"

namespace ipmbench {
namespace {

// The rows and columns stay, but the target rows lose most of their entries, so the factor has less fill and
// other reductions find shorter lines. The search reads the matrix about once.
class Sparsifier {
 public:
  explicit Sparsifier(Reducer& reducer)
      : reducer_(reducer),
        model_(reducer.model),
        entry_in_(model_.rows(), 0),
        work_left_(model_.count_nonzeros()) {}

  void run() {
    for (int row = 0; row < model_.rows() && work_left_ > 0; ++row) {
      if (model_.row_length(row) < 3 || model_.row_lower[row] != model_.row_upper[row]) continue;
      find_targets(row);
      const std::int64_t before = model_.work();
      for (const Target& target : targets_) {
        reducer_.postsolve.record(AddedEquation{row, target.row, -target.ratio});
        model_.add_equation(row, -target.ratio, target.row);
      }
      work_left_ -= model_.work() - before;
    }
  }

 private:
  struct Target {
    int row;
    double ratio;
    int misses;  ///< Entries of the equation that the row lacks, or has in another ratio.
  };

  // The rows of the equation's shortest shared column are the candidates, and each further column thins them.
  void find_targets(int equation) {
    constexpr int kMostMisses = 1;
    targets_.clear();
    entries_.clear();
    int misses = 0;
    model_.for_row(equation, [&](int column, double entry) {
      if (model_.column_length(column) == 1) {
        ++misses;
      } else {
        entries_.push_back({column, entry});
      }
    });
    if (misses > kMostMisses) return;
    // The two shortest come first. A partial sort would leave the rest in an order of the library's choosing.
    for (auto front = entries_.begin(); front != entries_.begin() + 2; ++front) {
      std::iter_swap(front,
                     std::ranges::min_element(front, entries_.end(), {}, [&](const Coefficient& entry) {
                       return std::pair(model_.column_length(entry.index), entry.index);
                     }));
    }

    const int length = model_.row_length(equation);
    work_left_ -= model_.column_length(entries_[0].index);
    model_.for_column(entries_[0].index, [&](int row, double entry) {
      const double ratio = entry / entries_[0].value;
      if (row == equation || model_.row_length(row) < length - kMostMisses) return;
      if (std::abs(ratio) * model_.row_unit(equation) > kGrowth * model_.row_unit(row)) return;
      targets_.push_back({row, ratio, misses});
    });
    // A miss may be fill, so a short equation must match whole to gain anything worth a change.
    const int most_misses = length > 3 ? kMostMisses : 0;
    for (std::size_t k = 1; k < entries_.size() && !targets_.empty(); ++k) {
      count_misses(entries_[k]);
      std::erase_if(targets_, [&](const Target& target) { return target.misses > most_misses; });
    }
  }

  void count_misses(Coefficient wanted) {
    work_left_ -= model_.column_length(wanted.index);
    for (const Target& target : targets_) entry_in_[target.row] = 0;
    model_.for_column(wanted.index, [&](int row, double entry) { entry_in_[row] = entry; });
    for (Target& target : targets_) {
      const double entry = entry_in_[target.row];
      if (std::abs(entry - target.ratio * wanted.value) >= kCancellation * std::abs(entry)) ++target.misses;
    }
  }

  Reducer& reducer_;
  WorkingModel& model_;
  std::vector<Coefficient> entries_;
  std::vector<Target> targets_;
  std::vector<double> entry_in_;
  std::int64_t work_left_;
};

}  // namespace

void sparsify(Reducer& reducer) {
  Sparsifier(reducer).run();
}

}  // namespace ipmbench
