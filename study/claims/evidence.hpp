#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/results/sensitivity/duel.hpp"

namespace ipmbench {

/// The instances that a claim is tested on.
enum class Ground { study, netlib, gonzaga, gonzaga_fresh, todd };

std::string_view to_string(Ground ground);

/// The runs that bear on the papers' claims in one cell: on one ground, under one combination of our choices.
/// A SPEC means the method as its paper defines it, whatever the name meant when the results were stored.
class Evidence {
 public:
  /// The grid and its variants must outlive this.
  Evidence(const RunGrid& grid, const Variants& variants, double time_shift, Ground ground = Ground::study);

  Evidence on(Ground ground) const;
  /// The same with these departures from the authors' conditions.
  Evidence under(Choices changes) const;

  /// Whether these are the runs on the study's LPs, without any departure.
  bool is_the_study_itself() const { return ground_ == Ground::study && changes_.empty(); }

  const Variants& variants() const { return variants_; }
  /// The grid's; those of the study are in its order.
  const std::vector<std::size_t>& instances() const { return instances_; }

  /// What a run of the method must have been.
  Choices conditions_of(std::string_view spec) const;
  /// By instance; none at all if too few of the ground's instances were run.
  Runs runs(std::string_view spec) const;
  /// Without a contest if too few of the ground's instances were run.
  Duel duel(std::string_view first, std::string_view second,
            const Measure& measure = Measure::iterations) const;

 private:
  const RunGrid& grid_;
  const Variants& variants_;
  double time_shift_;
  Ground ground_;
  std::vector<std::size_t> instances_;
  int fewest_ = 0;
  Choices changes_;
};

/// Our iterations beside a column of the study's table, over the instances that we solved.
struct Agreement {
  int instances = 0;
  double ours = 0, paper = 0, absolute_difference = 0;

  /// Of our total over the paper's, as a share.
  double excess() const { return ours / paper - 1; }
};

/// The runs are on the study; `published` is an index into kPublishedMethods.
Agreement agreement_with_paper(const Runs& runs, std::size_t published);

/// Of two columns of the study's own table, named as in kPublishedMethods.
Duel published_duel(std::string_view first, std::string_view second,
                    const Measure& measure = Measure::iterations);
/// Of records that are in no grid. Their times are not shifted.
Duel duel_of_records(const std::vector<Record>& first, const std::vector<Record>& second,
                     const Measure& measure);

}  // namespace ipmbench
