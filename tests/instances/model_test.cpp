#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "support/input_error.hpp"
#include "support/same_program.hpp"

namespace ipmbench {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

Model small_model() {
  ModelBuilder builder("small");
  const int x = builder.add_column(2), y = builder.add_column(3, -1, 4, "y");
  const int first = builder.add_row(1, kInfinity, {{y, 2}, {x, 1}, {y, 5}});
  builder.add_row(0, 0, {{x, 6}, {y, 1}, {y, -1}});
  builder.add_entry(first, x, 3);
  return builder.build();
}

TEST(ModelBuilder, SumsSortsAndNames) {
  const Model model = small_model();
  EXPECT_EQ(model.matrix, (SparseMatrix{2, {0, 2, 3}, {0, 1, 0}, {4, 6, 7}}));
  EXPECT_THAT(model.column_names, ElementsAre("C1", "y"));
  EXPECT_THAT(model.column_lower, ElementsAre(0, -1));
  EXPECT_INPUT_ERROR(ModelBuilder().add_row(0, 1, {{0, 1}}), "column 0 has not been added");
}

TEST(Validate, NamesEachFault) {
  const auto validate_after = [](void (*change)(Model&)) {
    Model model = small_model();
    change(model);
    validate(model);
  };
  EXPECT_NO_THROW(validate_after([](Model& m) { m.column_lower[1] = 9; }));
  EXPECT_INPUT_ERROR(validate_after([](Model& m) { m.cost.pop_back(); }), "cost has 1 entries, not 2");
  EXPECT_INPUT_ERROR(validate_after([](Model& m) { m.matrix.start[1] = 9; }), "never fall");
  EXPECT_INPUT_ERROR(validate_after([](Model& m) { m.matrix.index[0] = 2; }), "names row 2 of 2");
  EXPECT_INPUT_ERROR(validate_after([](Model& m) { m.matrix.index[0] = 1; }), "names row 1 twice");
  EXPECT_INPUT_ERROR(validate_after([](Model& m) { m.matrix.value[2] = kInfinity; }),
                     "row 0 of column 1 is inf");
  EXPECT_INPUT_ERROR(validate_after([](Model& m) { m.row_upper[1] = std::nan(""); }), "row_upper[1] is nan");
  EXPECT_INPUT_ERROR(validate_after([](Model& m) { m.column_lower[0] = kInfinity; }),
                     "column_lower[0] is inf");
}

class RandomModels {
 public:
  explicit RandomModels(int seed) : random_(seed) {}

  Model next() {
    ModelBuilder builder("random", one_in(2) ? Sense::maximize : Sense::minimize);
    builder.set_constant(number());
    std::vector<Term> terms;
    for (int j = 0, columns = pick(9); j < columns; ++j) {
      const auto [lower, upper] = bounds();
      const bool crossed = one_in(8) && std::isfinite(lower) && std::isfinite(upper);
      terms.push_back({builder.add_column(number(), crossed ? upper : lower, crossed ? lower : upper), 0});
    }
    for (int rows = pick(7); rows > 0; --rows) {
      for (Term& term : terms) term.coefficient = number();
      const auto [lower, upper] = bounds();
      builder.add_row(lower, upper, terms);
    }
    return builder.build();
  }

  std::string awkward_name() {
    const std::vector<std::string> pieces = {"x",        "x",    " ",        "\n",  "$",       "*",   "-",
                                             "1",        "e",    ":",        "\\",  "[",       "obj", "R1",
                                             "_1",       "End",  "free",     "inf", "st",      "RHS", "BND",
                                             "'MARKER'", "\xe9", "\xc2\xa0", "#",   "subject", "to"};
    std::string name;
    for (int count = pick(3); count > 0; --count) name += pieces[pick(static_cast<int>(pieces.size()))];
    return name;
  }

 private:
  int pick(int count) { return static_cast<int>(random_() % count); }
  bool one_in(int count) { return pick(count) == 0; }

  double number() {
    if (one_in(3)) return 0;
    const auto mantissa = static_cast<double>(static_cast<std::int64_t>(random_()) >> 10);
    return one_in(3) ? pick(9) - 4 : std::ldexp(mantissa, one_in(2) ? -53 : pick(90) - 83);
  }

  std::pair<double, double> bounds() {
    const double one = number(), other = one_in(5) ? one : number();
    return {one_in(4) ? -kInfinity : std::min(one, other), one_in(4) ? kInfinity : std::max(one, other)};
  }

  std::mt19937_64 random_;
};

TEST(Writers, WriteThenReadIsTheIdentity) {
  RandomModels models(1);
  std::vector<std::string> warnings;
  for (int trial = 0; trial < 1000; ++trial) {
    const Model model = models.next();
    ASSERT_EQ(parse_model(to_mps(model, &warnings), "mps", &warnings), model) << to_mps(model);
    ASSERT_EQ(parse_model(to_lp(model, &warnings), "lp", &warnings), model) << to_lp(model);
  }
  EXPECT_THAT(warnings, testing::Each(testing::AnyOf(HasSubstr("Clp ignores OBJSENSE"),
                                                     HasSubstr("negative upper bound"))));
  EXPECT_THAT(warnings, testing::Contains(HasSubstr("Clp ignores OBJSENSE")));
}

TEST(Writers, NoNameChangesTheProgram) {
  RandomModels models(2);
  for (int trial = 0; trial < 1000; ++trial) {
    Model model = models.next();
    model.name = models.awkward_name();
    for (std::string& name : model.row_names) name = models.awkward_name();
    for (std::string& name : model.column_names) name = models.awkward_name();
    ASSERT_TRUE(same_program(parse_model(to_mps(model)), model)) << to_mps(model);
    ASSERT_TRUE(same_program(parse_model(to_lp(model)), model)) << to_lp(model);
  }
}

TEST(Writers, ChangeOnlyTheNamesTheyMustAndSaySo) {
  Model model = small_model();
  model.column_names = {"a b", "a_b"};
  model.row_names = {"1st", "obj"};
  std::vector<std::string> warnings;
  EXPECT_THAT(parse_model(to_mps(model, &warnings)).column_names, ElementsAre("a_b_1", "a_b"));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("'a b' to 'a_b_1'")));
  EXPECT_THAT(parse_model(to_lp(model)).row_names, ElementsAre("_1st", "obj"));
}

TEST(Writers, OnlyLpHoldsACrossedRow) {
  Model model = small_model();
  model.row_lower[1] = 1;
  EXPECT_INPUT_ERROR(to_mps(model), "MPS cannot hold row 'R2'");
  EXPECT_EQ(parse_model(to_lp(model)), model);
}

}  // namespace
}  // namespace ipmbench
