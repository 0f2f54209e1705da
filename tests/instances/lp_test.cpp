#include <gmock/gmock.h>

#include "ipmbench/instances/read_model.hpp"
#include "support/environment.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// The given text starts on line 4.
Model read_with(const std::string& text, std::vector<std::string>* warnings = nullptr) {
  return parse_model("Minimize\n obj: x + y\nSubject To\n" + text + "\nEnd\n", "t.lp", warnings);
}

TEST(Lp, TellsAVariableCalledInfFromInfinity) {
  const Model model = parse_model(
      "min\n2 inf + x\nst\ninf + x >= 1\n-inf <= x - inf <= 4\n-inf >= -9\nx <= inf\n2 <= inf\n"
      "bounds\ninf <= 5\n-inf <= x <= +inf\nend");
  EXPECT_THAT(model.column_names, ElementsAre("inf", "x"));
  EXPECT_THAT(model.row_lower, ElementsAre(1, -kInfinity, -9, -kInfinity, 2));
  EXPECT_THAT(model.row_upper, ElementsAre(kInfinity, 4, kInfinity, kInfinity, kInfinity));
  EXPECT_THAT(model.column_lower, ElementsAre(0, -kInfinity));
  EXPECT_THAT(model.column_upper, ElementsAre(5, kInfinity));
}

TEST(Lp, TakesTheConstantThatGlpkWritesInAComment) {
  EXPECT_EQ(parse_model("Minimize\n obj: + x\n\\* constant term = -7.5 *\\\nSubject To\n r: x >= 1\nEnd\n")
                .constant,
            -7.5);
  EXPECT_EQ(
      parse_model("Minimize\n x + 2\n\\* constant term = 2 *\\\nSubject To\n r: x >= 1\nEnd\n").constant, 2);
}

TEST(Lp, ReadsSenseConstantAndBoundsOfTheCases) {
  const Model gain = read_model(source_file("tests/cases/lp_max_constant.lp"));
  EXPECT_EQ(gain.sense, Sense::maximize);
  EXPECT_EQ(gain.constant, 12.5);
  EXPECT_EQ(gain.matrix, (SparseMatrix{2, {0, 2, 4}, {0, 1, 0, 1}, {1, -1, 2, 1}}));
  const Model bounds = read_model(source_file("tests/cases/lp_bounds.lp"));
  EXPECT_THAT(bounds.column_lower, ElementsAre(-kInfinity, -kInfinity, -3, 1.5, -4));
  EXPECT_THAT(bounds.column_upper, ElementsAre(kInfinity, -2, 5, 1.5, kInfinity));
  EXPECT_EQ(read_model(source_file("tests/cases/lp_negative_upper.lp")).column_lower[0], 0);
}

TEST(Lp, KeywordsHaveManySpellings) {
  const Model plain = parse_model("Maximize\n 2 x\nSubject To\n x <= 3\nBounds\n x >= 1\nEnd");
  for (const char* text :
       {"MAX obj: 2x ST x<3 BOUND x>1 END", "maximise\n2 * x\ns.t.\nx =< 3\nbounds\n1 <= x\nend",
        "max: 2 x\nsuch that\n3 >= x\nBounds:\nx => 1\nend",
        "Maximum\nx + x\nSubject to:\nx <= 3 \\ note\nBounds\n+inf >= x >= 1\nEnd",
        "max\n2 x\nst\nLazy Constraints\nx <= 3\nBounds\n1 <= x <= 1e30\nGenerals\nx\nEnd"}) {
    EXPECT_EQ(parse_model(text), plain) << text;
  }
}

TEST(Lp, ConstraintsOfEveryShape) {
  struct Case {
    const char* text;
    double lower, upper;
    std::vector<double> values;
  };
  for (const Case& row : {Case{"c: x - 2 y >= -1", -1, kInfinity, {1, -2}},
                          {"c: -3 <= x\n + y <= 8", -3, 8, {1, 1}},
                          {"8 >= x + 1 >= 2", 1, 7, {1}},
                          {"x + 5 - y = 7", 2, 2, {1, -1}},
                          {"2 <= x", 2, kInfinity, {1}},
                          {"x + y - x + 2 y <= 1", -kInfinity, 1, {3}},
                          {"1e1x - - .5E-1y <=\n 1.5D+1", -kInfinity, 15, {10, 0.05}},
                          {"1.0D+1 x + 2e <= 1d2", -kInfinity, 100, {10, 2}},
                          {"2d1 + x[a-b] == 0", 0, 0, {2, 1}},
                          {"x >= -inf", -kInfinity, kInfinity, {1}},
                          {"c: >= -1", -1, kInfinity, {}},
                          {"1a: 0 <= 4", -kInfinity, 4, {}}}) {
    const Model model = read_with(row.text);
    EXPECT_THAT(model.row_lower, ElementsAre(row.lower)) << row.text;
    EXPECT_THAT(model.row_upper, ElementsAre(row.upper)) << row.text;
    EXPECT_EQ(model.matrix.value, row.values) << row.text;
  }
}

TEST(Lp, AnUnnamedRowIsNotPartOfTheOneBefore) {
  const Model model = read_with("x >= 1\n- y >= -2\nnamed: x <= 3 next: y <= 4\n5 x = 6");
  EXPECT_THAT(model.row_names, ElementsAre("R1", "R2", "named", "next", "R5"));
  EXPECT_THAT(model.row_lower, ElementsAre(1, -2, -kInfinity, -kInfinity, 6));
}

TEST(Lp, KeywordsAreNotReserved) {
  const Model model = parse_model(
      "min\n obj: bin + 2 end + max\nst\n bounds: st + bin >= 1\nbin - end <= 2\nBounds\n bin <= 3\n end "
      "free\nBin\n max\nEnd");
  EXPECT_THAT(model.column_names, ElementsAre("bin", "end", "max", "st"));
  EXPECT_THAT(model.row_names, ElementsAre("bounds", "R2"));
  EXPECT_THAT(model.column_upper, ElementsAre(3, kInfinity, 1, kInfinity));
}

TEST(Lp, RelaxesWithAWarning) {
  std::vector<std::string> warnings;
  const Model model = read_with(
      "Bounds\n 2 <= y <= 5\nBinaries\n x z\nSemi-continuous\n y\nSOS\n s: S1:: x:1 y:2", &warnings);
  EXPECT_THAT(model.column_lower, ElementsAre(0, 0, 0));
  EXPECT_THAT(model.column_upper, ElementsAre(1, 5, 1));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("ordered sets"), HasSubstr("'z'"), HasSubstr("integer"),
                                    HasSubstr("semi-continuous")));
}

TEST(Lp, WarnsOfWhatReadsOtherwiseThanItLooks) {
  const auto warnings_of = [](const std::string& text) {
    std::vector<std::string> warnings;
    read_with(text, &warnings);
    return warnings;
  };
  EXPECT_THAT(warnings_of("2 (x - y) >= 1"), ElementsAre(HasSubstr("'(x' is read as a variable's name")));
  EXPECT_THAT(warnings_of("x/2 + y >= 1"), ElementsAre(HasSubstr("'x/2' is read as a variable's name")));
  EXPECT_THAT(warnings_of("\\* demand *\\ x >= 1"), ElementsAre(HasSubstr("comment runs to the end")));
  EXPECT_THAT(warnings_of("x(1,2) + km/h >= 1 \\* demand *\\ "), ElementsAre());
}

TEST(Lp, RefusalsNameTheLineAndTheCause) {
  for (const auto& [lines, message] : std::vector<std::pair<std::string, std::string>>{
           {"x + 2,5 y >= 1", "t.lp: line 4: bad number '2,5'"},
           {"1.2.3 x >= 1", "bad number"},
           {"x >= nan", "bad number"},
           {"x >= 1O", "must be one number"},
           {"x >= y", "expected a number, found 'y'"},
           {"x >= 1 + y", "must be one number"},
           {"x y >= 1", "line 4: expected a sign"},
           {"x + >= 1", "expected a number or a variable"},
           {"x + y\n c: x >= 1", "line 5: expected a sign"},
           {"1 <= x >= 0", "both comparisons"},
           {"1e999 x >= 1", "infinite coefficient"},
           {"x = 1e30", "infinite bound"},
           {"1e308 x + 1e308 x = 0", "sum to infinity"},
           {"x + 1e999 >= 1", "infinite constant"},
           {"[ x ^ 2 ] <= 1", "quadratic"},
           {"x * y <= 1", "quadratic"},
           {"x = 1 -> y >= 2", "indicator"},
           {"x >= 1;", "lp_solve"},
           {"\xe2\x88\x92x >= 1", "ASCII"},
           {"General Constraints", "not linear"},
           {"Bounds\n x 4", "line 5: expected <=, >=, = or free"}}) {
    const std::string& text = lines;
    EXPECT_INPUT_ERROR(read_with(text), message);
  }
  EXPECT_INPUT_ERROR(parse_model("min\n x\nst\n x >= 1\n"), "without End");
  EXPECT_INPUT_ERROR(parse_model("min\n x y\nst\nend"), "line 2: expected a sign or Subject To");
}

}  // namespace
}  // namespace ipmbench
