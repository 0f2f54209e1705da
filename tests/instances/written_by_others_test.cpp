// What modelling tools and other solvers write, though the formats' manuals do not provide for it.

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string mps_ending_with(const std::string& sections, const std::string& name = "t") {
  return "NAME " + name +
         "\nROWS\n N cost\n G need\nCOLUMNS\n a cost 2 need 1\n 5 cost 5 need 1\nRHS\n rhs need 7\n" +
         sections + "\nENDATA\n";
}

std::string lp_of(const std::string& objective, const std::string& rest) {
  return "Minimize\n" + objective + "\nSubject To\n" + rest + "\nEnd\n";
}

TEST(WrittenByOthers, AColumnMayStandOnlyInBounds) {
  struct Case {
    const char* record;
    double lower, upper;
  };
  for (const auto& [record, lower, upper] : {Case{"UP bnd spare 4", 0, 4},
                                             {"UP spare 4", 0, 4},
                                             {"FX bnd spare 0", 0, 0},
                                             {"BV bnd spare", 0, 1},
                                             {"BV spare 1", 0, 1},
                                             {"FR bnd spare", -kInfinity, kInfinity},
                                             {"MI spare", -kInfinity, kInfinity},
                                             {"LO bnd spare 1\n UP bnd spare 2", 1, 2},
                                             {"LO bnd a 0\n UP other spare 2", 0, kInfinity}}) {
    SCOPED_TRACE(record);
    std::vector<std::string> warnings;
    const Model model = parse_model(mps_ending_with(std::string("BOUNDS\n ") + record), "t", &warnings);
    validate(model);
    EXPECT_THAT(model.column_names, ElementsAre("a", "5", "spare"));
    EXPECT_THAT(model.cost, ElementsAre(2, 5, 0));
    EXPECT_THAT(model.column_lower, ElementsAre(0, 0, lower));
    EXPECT_THAT(model.column_upper, ElementsAre(kInfinity, kInfinity, upper));
    EXPECT_THAT(warnings, ::testing::Contains(HasSubstr("no cost or entry, for column 'spare'")));
  }
}

TEST(WrittenByOthers, ABrokenBoundMakesNoColumn) {
  for (const char* record : {"UP bnd 5", "UP bnd spare", "UP bnd a 1\n UP bnd 9", "FR set 1 5"}) {
    EXPECT_THROW(parse_model(mps_ending_with(std::string("BOUNDS\n ") + record)), InputError) << record;
  }
}

TEST(WrittenByOthers, ALabelMayHoldColonsAndSigns) {
  const Model plain = parse_model(lp_of("2 a - b", "a - b >= 7\n a <= 9"));
  for (const std::string label :
       {"need_08:00", "a:b:c", "cap-1", "a-b", "2024-01-31T08:00", "flow(a-b)", "x[a:b]", "a->b", "n+1",
        "max:load", "end-stock", "1e-3", "semi-continuous-1"}) {
    for (const std::string colon : {": ", ":", " : ", ":\n"}) {
      SCOPED_TRACE(label + colon);
      Model model = parse_model(lp_of(label + colon + "+2 a-b", label + colon + "a-b>=7\n a <= 9"));
      EXPECT_THAT(model.row_names, ElementsAre(label, "R2"));
      model.row_names = plain.row_names;
      EXPECT_EQ(model, plain);
    }
  }
}

TEST(WrittenByOthers, AColonElsewhereIsNoPartOfALabel) {
  const Model model = parse_model("min:cost:x[a:b]+y\nst:c:x[a:b]-y>=1 d-1:2y<=4 \\ note: this\nend");
  EXPECT_THAT(model.row_names, ElementsAre("c", "d-1"));
  EXPECT_THAT(model.column_names, ElementsAre("x[a:b]", "y"));
  EXPECT_THAT(model.matrix.value, ElementsAre(1, -1, 2));
  EXPECT_THROW(parse_model(lp_of("y", "c:x_08:00+y>=1")), InputError);
}

TEST(WrittenByOthers, AnEmptyQuadraticPartLeavesTheModelLinear) {
  const Model linear = parse_model(lp_of("2 a", "a + b >= 4"));
  for (const char* objective :
       {"2 a + [ ] / 2", "2 a+[]/2", "2 a [ ]/2", "[ ] / 2 + 2 a", "2 a\n- [\n\n] / 2"}) {
    EXPECT_EQ(parse_model(lp_of(objective, "a + [ ] + b >= 4")), linear) << objective;
  }
  EXPECT_INPUT_ERROR(parse_model(lp_of("2 a + [\n a ^ 2 ] / 2", "a >= 4")), "line 3: a quadratic term");
  EXPECT_INPUT_ERROR(parse_model("min\n a + ["), "a quadratic term");
  for (const std::string header :
       {"QUADOBJ", "QMATRIX", "QSECTION cost", "QCMATRIX need", "ENDATA\nQUADOBJ"}) {
    EXPECT_EQ(parse_model(mps_ending_with(header)), parse_model(mps_ending_with(""))) << header;
    EXPECT_INPUT_ERROR(parse_model(mps_ending_with(header + "\n* none\n a a 1")), "is quadratic");
  }
}

TEST(WrittenByOthers, SeveralObjectivesAreNamedAsTheCause) {
  for (const char* text :
       {"Maximize multi-objectives\n A: Priority=2 Weight=1\n x\n B: Priority=1\n y\nst\nEnd",
        "Minimize\n one: x\nMaximize\n two: y\nst\nEnd", "Minimize\n one: x\n two: y\nst\nEnd",
        "NAME t\nROWS\n N  A 2 1 0 0\n N  B 1 1 0 0\nCOLUMNS\n x A 1\nENDATA"}) {
    EXPECT_INPUT_ERROR(parse_model(text), "several objectives") << text;
  }
}

TEST(WrittenByOthers, ClpsEncodedNumbersAreNeverTakenForDecimals) {
  for (const char* name : {"t IEEE", "t FREEIEEE", "t IEEE FREE"}) {
    EXPECT_INPUT_ERROR(parse_model(mps_ending_with("BOUNDS\n UP b a 004000000000", name)),
                       "Clp's encoded IEEE");
    EXPECT_EQ(parse_model(mps_ending_with("BOUNDS\n UP b a 0.2500000000", name)).column_upper[0], 0.25);
  }
}

TEST(WrittenByOthers, RelaxedIntegerColumnsAreCounted) {
  const Model lp = parse_model(lp_of("a + b + c", "a >= 1\nGenerals\n a b\nBinaries\n b"));
  EXPECT_EQ(lp.relaxed_integers, 2);
  EXPECT_EQ(parse_model(mps_ending_with("BOUNDS\n UI b a 4\n LI b a 1")).relaxed_integers, 1);
  const Model written = parse_model(to_lp(lp));
  EXPECT_EQ(written.relaxed_integers, 0);
  EXPECT_EQ(written, lp);
}

}  // namespace
}  // namespace ipmbench
