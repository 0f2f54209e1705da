#include <gmock/gmock.h>

#include "ipmbench/instances/read_model.hpp"
#include "support/environment.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using Warnings = std::vector<std::string>;

Model read_case(const std::string& name, Warnings* warnings = nullptr) {
  return read_model(source_file("tests/cases") / name, warnings);
}

/// Rows cost, low (G), high (L) and tie (E), columns x and y, then the given sections from line 12 on.
Model read_with_sections(const std::string& sections, Warnings* warnings = nullptr) {
  return parse_model(
      "NAME T\nROWS\n N cost\n G low\n L high\n E tie\nCOLUMNS\n x cost 1 low 2\n x tie 3\n y high 4\n y tie "
      "5\n" +
          sections + "\nENDATA\n",
      "t.mps", warnings);
}

TEST(Mps, ReadsNamesCostsAndMatrix) {
  Warnings warnings;
  const Model model = read_with_sections("", &warnings);
  EXPECT_EQ(model.name, "T");
  EXPECT_THAT(model.row_names, ElementsAre("low", "high", "tie"));
  EXPECT_THAT(model.column_names, ElementsAre("x", "y"));
  EXPECT_THAT(model.cost, ElementsAre(1, 0));
  EXPECT_EQ(model.matrix, (SparseMatrix{3, {0, 2, 4}, {0, 2, 1, 2}, {2, 3, 4, 5}}));
  EXPECT_THAT(model.row_lower, ElementsAre(0, -kInfinity, 0));
  EXPECT_THAT(model.row_upper, ElementsAre(kInfinity, 0, 0));
  EXPECT_THAT(warnings, IsEmpty());
}

TEST(Mps, RangesApplyToEveryKindOfRowInEitherOrder) {
  const std::string sides = "RHS\n b low 10 high 20\n b tie 30\n";
  const Model up = read_with_sections(sides + "RANGES\n r low 1 high 2\n r tie 3");
  EXPECT_THAT(up.row_lower, ElementsAre(10, 18, 30));
  EXPECT_THAT(up.row_upper, ElementsAre(11, 20, 33));
  const Model down = read_with_sections("RANGES\n low -1 high -2\n tie -3\n" + sides);
  EXPECT_THAT(down.row_lower, ElementsAre(10, 18, 27));
  EXPECT_THAT(down.row_upper, ElementsAre(11, 20, 30));
  EXPECT_EQ(read_with_sections("RANGES\n r tie 1e30").row_upper[2], kInfinity);
}

// The sum is 1 + 2^-53 + 2^-70. With 64 bits that is a tie, which goes down; with more it would go up.
TEST(Mps, ARangeRoundsAlikeOnEveryProcessor) {
  EXPECT_EQ(read_with_sections("RHS\n r tie 1\nRANGES\n r tie 1.110231494954629e-16").row_upper[2], 1);
}

TEST(Mps, BoundsOfEveryType) {
  struct Case {
    const char* records;
    double lower, upper;
  };
  for (const Case& bound : {Case{"UP b x 4", 0, 4},
                            {"UP x 4", 0, 4},
                            {"LO b x -1D+1", -10, kInfinity},
                            {"FX b x 2", 2, 2},
                            {"FR b x", -kInfinity, kInfinity},
                            {"FR x", -kInfinity, kInfinity},
                            {"FR x 0", -kInfinity, kInfinity},
                            {"MI b x 0", -kInfinity, kInfinity},
                            {"UP b x 4\n PL b x", 0, kInfinity},
                            {"BV b x 1.", 0, 1},
                            {"LI b x 2\n UI b x 7", 2, 7},
                            {"LO b x 2\n SC b x 7", 0, 7},
                            {"SC b x 0", 0, kInfinity},
                            {"UP b x -3", -kInfinity, -3},
                            {"UP b x -3\n LO b x -5", -5, -3},
                            {"LO b x 0\n UP b x -3", 0, -3},
                            {"LO b x -1e20\n UP b x 1e400", -kInfinity, kInfinity},
                            {"LO b x -Inf\n UP b x +9e19", -kInfinity, 9e19},
                            {"UP b x 4\n UP b x 4", 0, 4}}) {
    const Model model = read_with_sections(std::string("BOUNDS\n ") + bound.records);
    EXPECT_EQ(model.column_lower[0], bound.lower) << bound.records;
    EXPECT_EQ(model.column_upper[0], bound.upper) << bound.records;
  }
}

TEST(Mps, OnlyTheFirstSetCounts) {
  Warnings warnings;
  const Model model = read_with_sections(
      "RHS\n a low 1\n b low 2 tie 3\n a high 4\nBOUNDS\n UP p x 5\n UP q x 6\n UP q y 7", &warnings);
  EXPECT_THAT(model.row_lower, ElementsAre(1, -kInfinity, 0));
  EXPECT_EQ(model.row_upper[1], 4);
  EXPECT_THAT(model.column_upper, ElementsAre(5, kInfinity));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("RHS has several sets"), HasSubstr("BOUNDS has several sets")));
}

TEST(Mps, AColumnMayComeBackAndZerosAreDropped) {
  const Model model = read_with_sections(" z low 0\n x high 6\n y cost 7");
  EXPECT_EQ(model.matrix, (SparseMatrix{3, {0, 3, 5, 5}, {0, 1, 2, 1, 2}, {2, 6, 3, 4, 5}}));
  EXPECT_THAT(model.cost, ElementsAre(1, 7, 0));
}

TEST(Mps, ObjectiveSenseNameAndConstant) {
  const std::string rest = "ROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2\nRHS\n r a 3 b 4\nENDATA";
  for (const char* sense : {"OBJSENSE MAX\n", "OBJSENSE\nMAX\n", "NAME\nobjsense\n  maximize\n"}) {
    EXPECT_EQ(parse_model(sense + rest).sense, Sense::maximize) << sense;
  }
  const Model first = parse_model("OBJSENSE MINIMIZE\n" + rest), named = parse_model("OBJNAME\n b\n" + rest);
  EXPECT_EQ(first.sense, Sense::minimize);
  EXPECT_EQ(first.rows(), 0);
  EXPECT_EQ(std::pair(first.cost[0], first.constant), std::pair(1.0, -3.0));
  EXPECT_EQ(std::pair(named.cost[0], named.constant), std::pair(2.0, -4.0));
  EXPECT_INPUT_ERROR(parse_model("OBJNAME c\n" + rest), "OBJNAME names 'c'");
  EXPECT_INPUT_ERROR(parse_model("OBJSENSE\n UP\n" + rest), "line 2: expected MIN or MAX");
}

TEST(Mps, WarnsOfWhatItRelaxesOrGuesses) {
  Warnings warnings;
  EXPECT_THAT(read_case("integer_markers.mps", &warnings).column_upper, ElementsAre(1, 9, kInfinity));
  EXPECT_THAT(read_case("negative_upper.mps", &warnings).column_lower,
              ElementsAre(-kInfinity, -kInfinity, 0));
  read_with_sections("SOS\n S1 SOS s 1\n x 1\n y 2", &warnings);
  parse_model("ROWS\nENDATA\nthanks", "p.mps", &warnings);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("integer"), HasSubstr("negative upper bound"),
                                    HasSubstr("ordered sets"), HasSubstr("after ENDATA")));
}

TEST(Mps, ObeysASenseInACommentUnlessOneIsStated) {
  EXPECT_EQ(parse_model("*SENSE:Maximize\nROWS\nENDATA").sense, Sense::maximize);
  EXPECT_EQ(parse_model("*SENSE:Maximize\nOBJSENSE MIN\nROWS\nENDATA").sense, Sense::minimize);
}

TEST(Mps, WarnsOfASenseInTheName) {
  Warnings warnings;
  EXPECT_EQ(parse_model("NAME PLAN ( MAX)\r\nROWS\nENDATA", "t", &warnings).sense, Sense::minimize);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("add OBJSENSE MAX")));
}

TEST(Mps, FixedFilesMayHaveSpacesBlankNamesAndSequenceNumbers) {
  EXPECT_THAT(read_case("fixed_spaces.mps").column_names, ElementsAre("LOAF 1", "LOAF 2"));
  const Model model = parse_model(
      "ROWS\n"
      " N  COST      $ the objective\n"
      " L  R 1                                                                 00000010\n"
      "COLUMNS\n"
      "    X         COST      1.5                                             00000020\n"
      "              R 1       2.5\n"
      "RHS\n"
      "              R 1       3.5\n"
      "ENDATA                                                                  00000030\n");
  EXPECT_THAT(model.matrix.value, ElementsAre(2.5));
  EXPECT_THAT(model.row_upper, ElementsAre(3.5));
}

TEST(Mps, NamesMayLookLikeKeywordsOrComments) {
  const Model model = parse_model(
      "ROWS\nN RHS\nL $r $ note\nL MARKER\nCOLUMNS\nBOUNDS RHS 1 $r 2 $ note\n *x MARKER 3\n * note\n "
      "RHS\nRHS $r 4\nENDATA");
  EXPECT_THAT(model.column_names, ElementsAre("BOUNDS", "*x"));
  EXPECT_THAT(model.matrix.value, ElementsAre(2, 3));
  EXPECT_THAT(model.row_upper, ElementsAre(4, 0));
}

TEST(Mps, WordsMayCrossAnyColumn) {
  for (std::size_t length = 50; length < 140; ++length) {
    const std::string name(length, 'n');
    const Model model = read_with_sections(" " + name + " cost 125");
    EXPECT_EQ(model.column_names.back(), name);
    EXPECT_EQ(model.cost.back(), 125);
  }
}

TEST(Mps, RefusalsNameTheLineAndTheCause) {
  for (const auto& [sections, message] : std::vector<std::pair<std::string, std::string>>{
           {" z nowhere 1", "t.mps: line 12: unknown row 'nowhere'"},
           {" z low 1x", "line 12: bad number '1x'"},
           {" z low nan", "bad number 'nan'"},
           {" z low +-1", "bad number"},
           {" z low 0x10", "bad number"},
           {" z low 1e999", "infinite coefficient"},
           {" z low 1 high", "one or two pairs"},
           {" y tie 1", "duplicate entry for row 'tie' in column 'y'"},
           {" x low 1", "line 12: duplicate entry for row 'low' in column 'x'"},
           {" x cost 1", "duplicate entry"},
           {"RHS\n b low 1 low 2", "line 13: duplicate RHS entry"},
           {"RHS\n b tie 1e30", "infinite right-hand side"},
           {"RANGES\n b low 1 low 2", "duplicate RANGES entry"},
           {"RHS\n a low 1\n b none 1", "unknown row 'none'"},
           {"BOUNDS\n XX b x 1", "unknown bound type 'XX'"},
           {"BOUNDS\n UP b x", "a known column and a value"},
           {"BOUNDS\n UP b x 1\n UP b x 2", "duplicate bound"},
           {"BOUNDS\n LO b x 1e30", "infinite bound"},
           {"ROWS\n L late", "before the columns"},
           {"QCMATRIX low\n x x 1", "quadratic"},
           {"CSECTION k 0 QUAD\n x", "conic"},
           {"INDICATORS", "not linear"},
           {"ENDATA\nNAME T\nQUADOBJ\n x x 1", "line 14: section QUADOBJ"},
           {"BONDS", "unknown section 'BONDS'"}}) {
    const std::string& text = sections;
    EXPECT_INPUT_ERROR(read_with_sections(text), message);
  }
  EXPECT_INPUT_ERROR(parse_model("ROWS\n N a\n L a\n"), "line 3: duplicate row 'a'");
  EXPECT_INPUT_ERROR(parse_model("ROWS\n X a\n"), "unknown row type 'X'");
  EXPECT_INPUT_ERROR(parse_model("NAME AFIRO\n 28 32 20 88 1 7 0 0\n"), "emps");
}

TEST(Mps, AFaultInAFixedFileIsReportedAsSuch) {
  std::string text = read_file(source_file("tests/cases/fixed_spaces.mps"));
  EXPECT_INPUT_ERROR(parse_model(text.replace(text.find("17"), 2, "1O")), "line 13: bad number '1O'");
}

}  // namespace
}  // namespace ipmbench
