#include "ipmbench/solvers/crossover/tied_duals.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "ipmbench/solvers/tolerances.hpp"

namespace ipmbench {
namespace {

constexpr int kNoSlot = -1;

}  // namespace

TiedDuals::TiedDuals(const SimplexLp& lp)
    : lp_(lp), pinned_(lp.rows()), spreads_(lp.rows()), eliminated_(lp.size()), slots_(lp.rows(), kNoSlot) {
  for (int row = 0; row <= pinned_; ++row) links_.push_back({row});
  std::vector<int> equations;
  for (int k = lp.size() - 1; k >= 0; --k) {  // The rows come first, as each pins itself.
    if (lp.variables[k].place == Place::basic && lp.variables[k].multiplier == 0) equations.push_back(k);
  }
  constexpr std::size_t kMostPerGain = 20;  // Another pass is worth its cost after one that removed 5%.
  for (std::size_t gain = equations.size(); gain > 0 && gain * kMostPerGain >= equations.size();)
    gain = std::erase_if(equations, [&](int k) { return eliminated_[k] = eliminate(k); });
}

// On the way, each link is made to skip one row.
TiedDuals::Link TiedDuals::link_to_leader(int row) {
  Link whole{row};
  while (!is_leader(whole.row)) {
    Link& link = links_[whole.row];
    link = {links_[link.row].row, link.factor * links_[link.row].factor};
    whole = {link.row, whole.factor * link.factor};
  }
  return whole;
}

const std::vector<TiedDuals::Entry>& TiedDuals::grouped_column(int variable) {
  column_.clear();
  lp_.for_each_entry(variable, [&](int row, double entry) {
    const auto [leader, factor] = link_to_leader(row);
    if (leader == pinned_) return;
    if (slots_[leader] == kNoSlot) {
      slots_[leader] = static_cast<int>(column_.size());
      column_.push_back({leader, 0, 0});
    }
    column_[slots_[leader]].value += factor * entry;
    column_[slots_[leader]].terms += std::abs(factor * entry);
  });
  for (const Entry& entry : column_) slots_[entry.leader] = kNoSlot;
  std::erase_if(column_, [](const Entry& entry) {
    return std::abs(entry.value) <= tolerances::kNegligible * entry.terms;
  });
  return column_;
}

bool TiedDuals::eliminate(int variable) {
  const std::vector<Entry>& column = grouped_column(variable);
  if (column.size() == 1) links_[column[0].leader] = {pinned_};
  if (column.size() != 2) return column.size() == 1;

  const auto is_basic = [&](const Entry& entry) { return lp_.row(entry.leader).place == Place::basic; };
  Entry leading = column[0], following = column[1];
  if (is_basic(following)) std::swap(leading, following);
  const double factor = -leading.value / following.value;
  const Spread &kept = spreads_[leading.leader], &added = spreads_[following.leader];
  const Spread joined{std::min(kept.least, std::abs(factor) * added.least),
                      std::max(kept.most, std::abs(factor) * added.most)};
  if (is_basic(following) || joined.most > tolerances::kGrowth * joined.least) return false;
  spreads_[leading.leader] = joined;
  links_[following.leader] = {leading.leader, factor};
  return true;
}

}  // namespace ipmbench
