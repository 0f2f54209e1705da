#include <gmock/gmock.h>

#include <set>

#include "ipmbench/results/exports/exports.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/results/statistics/marks.hpp"
#include "ipmbench/schema/phases.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"
#include "results/synthetic_results.hpp"

namespace ipmbench {
namespace {

template <class Enum>
void expect_last_name(Enum last, std::string_view name) {
  EXPECT_EQ(to_string(last), name);
  EXPECT_TRUE(names_of(last).list.ends_with(name));
  EXPECT_EQ(parse_name<Enum>(name), last);
}

TEST(Schema, EachEnumerationHasAsManyNamesAsValues) {
  expect_last_name(Status::cancelled, "cancelled");
  expect_last_name(Phase::observer, "observer");
  expect_last_name(Ordering::multisection, "multisection");
  expect_last_name(LinearSystem::augmented, "augmented");
  expect_last_name(Start::feasible, "feasible");
  expect_last_name(StoppingRule::pcx, "pcx");
  expect_last_name(FormulationChoice::embedding, "embedding");
  expect_last_name(Exact::off, "off");
}

/// The first of these that the setting takes and does not have by default.
RunSettings with_another_value(const SettingField& field) {
  for (const char* const text :
       {"0.5", "7", "basic", "ruiz", "rcm", "normal", "own", "pcx", "direct", "off", "on"}) {
    RunSettings settings;
    try {
      field.set(settings, text);
      check_ranges(settings);
    } catch (const InputError&) {
      continue;
    }
    if (field.get(settings) != field.get({})) return settings;
  }
  return {};
}

TEST(Schema, EachSettingHasAMemberOfItsOwnAndOutlivesAFile) {
  for (const SettingField& field : setting_fields()) {
    Record run = solved_record("lp", "auto", 10);
    run.objective = 1;
    run.settings = with_another_value(field);
    const RunSettings stored = parse_record(format_record(run)).settings;
    EXPECT_EQ(stored, run.settings) << field.key;
    for (const SettingField& other : setting_fields())
      EXPECT_EQ(other.get(stored) != other.get({}), other.key == field.key) << field.key << ", " << other.key;
  }
}

TEST(Schema, StoredSettingsOpenThoughNoRunCouldBeginWithThem) {
  Record run = solved_record("lp", "auto", 10);
  run.objective = 1;
  run.settings.permutations = 5;
  run.settings.permute = std::numeric_limits<int>::max();  // A record has the seed of its own shuffle.
  EXPECT_EQ(parse_record(format_record(run)).settings, run.settings);
}

TEST(Schema, TheCsvHasEachColumnOnceAndNoneWithoutAName) {
  const std::string csv = to_tidy_csv({});
  const std::vector<std::string_view> names = split_at(trim_blanks(csv), ',');
  EXPECT_THAT(names, ::testing::Not(::testing::Contains("")));
  EXPECT_EQ(std::set(names.begin(), names.end()).size(), names.size());
  for_each_work_field([&](Field field) { EXPECT_THAT(names, ::testing::Contains(field.key)); });
}

TEST(Schema, OnlyTheSharedLayersOwnSafeguardsMarkARetry) {
  const auto marks_with = [](const char* safeguard) {
    Record run = solved_record("lp", "mine", 10);
    run.safeguards[safeguard] = 1;
    std::string marks;
    add_marks(marks, &run);
    return marks;
  };
  EXPECT_EQ(marks_with("retried_line_search"), "");
  EXPECT_EQ(marks_with("centring_fallback"), "");
  EXPECT_EQ(marks_with("retried_with_far_bounds"), "r");
  EXPECT_EQ(marks_with("method_fallbacks"), "f");
}

}  // namespace
}  // namespace ipmbench
