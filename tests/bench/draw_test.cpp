#include <cmath>

#include "bench/program.hpp"
#include "ipmbench/bench/drawing/drawing.hpp"
#include "ipmbench/instances/read_model.hpp"

namespace ipmbench {
namespace {

Drawing drawing_of(const std::string& lp, const Words& specs) {
  return draw_paths(parse_model(lp), specs, {.presolve = false});
}

constexpr const char* kBox = "Minimize\n x + 2 y\nSubject To\n wide: x <= 1\n tall: y <= 1\nEnd\n";

/// On the box's central path, 1 / t - 1 / (1 - t) is a variable's cost over mu.
double pull(double t) {
  return 1 / t - 1 / (1 - t);
}

TEST(Drawing, HasTheRegionAndTheCentralPathOfABox) {
  const PathPicture picture = drawing_of(kBox, {}).picture;
  ASSERT_EQ(picture.region.size(), 4);
  for (const PlanePoint& corner : picture.region) {
    for (const double value : corner) EXPECT_NEAR(value * (1 - value), 0, 1e-12);
  }
  EXPECT_NEAR(picture.central_path.front()[0], 0.5, 1e-3);
  EXPECT_LT(picture.central_path.back()[0], 1e-4);
  for (const PlanePoint& x : picture.central_path)
    EXPECT_NEAR(pull(x[1]), 2 * pull(x[0]), 1e-5 * (1 + pull(x[1])));
}

TEST(Drawing, StartsEachMethodInsideIfItCan) {
  const Drawing drawing = drawing_of(kBox, {"short-step", "mehrotra", "affine-scaling", "pcx-sn"});
  EXPECT_THAT(drawing.remarks, testing::IsEmpty());
  for (const MethodsPath& method : drawing.picture.methods) {
    ASSERT_GT(method.iterates.size(), 2) << method.spec;
    for (const PlanePoint& x : method.iterates)
      EXPECT_TRUE(x[0] >= 0 && x[0] < 1 && x[1] >= 0 && x[1] < 1) << method.spec;
    EXPECT_LT(method.iterates.back()[0], 1e-6) << method.spec;
  }
  for (const PlanePoint& x : drawing.picture.methods[0].iterates)
    EXPECT_NEAR(pull(x[1]), 2 * pull(x[0]), 0.5 * (1 + pull(x[1])));
}

TEST(Drawing, SaysWhatAnLpLacks) {
  const Drawing infeasible =
      drawing_of("Minimize\n x + y\nSubject To\n a: x + y <= 1\n b: x + y >= 2\nEnd\n", {"mehrotra"});
  EXPECT_THAT(infeasible.picture.region, testing::IsEmpty());
  EXPECT_THAT(infeasible.remarks, testing::Contains(HasSubstr("infeasible, so it has no central path")));
  const Drawing unbounded = drawing_of("Maximize\n x + y\nSubject To\n a: x - y <= 1\nEnd\n", {"mehrotra"});
  EXPECT_THAT(unbounded.picture.region, Not(testing::IsEmpty()));
  EXPECT_THAT(unbounded.picture.central_path, testing::IsEmpty());
  const Drawing segment = drawing_of("Minimize\n x + 2 y\nSubject To\n a: x + y = 1\nEnd\n", {"mehrotra"});
  ASSERT_THAT(segment.picture.central_path, Not(testing::IsEmpty()));
  for (const PlanePoint& x : segment.picture.central_path) EXPECT_NEAR(x[0] + x[1], 1, 1e-9);
}

TEST(Drawing, GivesALoneCornerRoomAndATinyRegionItsOwnScale) {
  const Frame cone =
      drawing_of("Minimize\n x + y\nSubject To\n a: x - 2 y <= 0\n b: -2 x + y <= 0\nEnd\n", {"mehrotra"})
          .picture.frame;
  EXPECT_GT(cone.high[0], 0.2);
  EXPECT_LT(cone.low[0], 0);
  const Frame tiny =
      drawing_of("Minimize\n - x - y\nSubject To\n a: x + 2 y <= 1e-6\nEnd\n", {}).picture.frame;
  EXPECT_NEAR(tiny.high[0], 1.08e-6, 1e-9);
}

using DrawCommand = ProgramTest;

TEST_F(DrawCommand, WritesAPictureAndRefusesWhatItCannotDraw) {
  SKIP_WITHOUT_PROGRAM("gnuplot");
  folder.write("box.lp", "Minimize\n a_b + 2 y\nSubject To\n wide: a_b <= 1\n tall: y <= 1\nEnd\n");
  output_of({"draw", "box.lp", "--methods", "mehrotra,long-step:sigma=0.5", "--label", "mehrotra=<M>",
             "--math-label", "long-step:sigma=0.5=Long, $\\sigma=0.5$", "--out", "box.svg"});
  EXPECT_THAT(text_of("box.svg"), testing::AllOf(HasSubstr("Central path"), HasSubstr("&lt;M>"),
                                                 HasSubstr("σ=0.5"), HasSubstr("a_b")));
  output_of({"draw", "box.lp", "--out", "box.pdf"});
  EXPECT_THAT(text_of("box.pdf"), testing::StartsWith("%PDF"));
  EXPECT_THAT(ipmbench({"draw", "box.lp", "--math-label", "mehrotra=$\\frac12$", "--frame", "0,0.1,0,0.1",
                        "--out", "box.svg"})
                  .errors,
              HasSubstr("cannot typeset \\frac"));
  expect_refusal({"draw", "box.lp", "--frame", "1,0,0,1", "--out", "x.svg"}, "LEFT,RIGHT");
  expect_refusal({"draw", "box.lp", "--frame=-1e308,1e308,0,1", "--out", "x.svg"}, "LEFT,RIGHT");
  EXPECT_THAT(ipmbench({"draw", "box.lp", "--frame", "5,6,5,6", "--out", "far.svg"}).errors,
              HasSubstr("no point of the region"));
  std::string crowded = "Minimize\n x + y\nSubject To\n";
  for (int row = 0; row <= 10'000; ++row) crowded += " x + y >= 1\n";
  expect_refusal({"draw", folder.write("crowded.lp", crowded + "End\n"), "--out", "x.svg"},
                 "limit of 10000 rows");
  expect_refusal({"draw", "builtin/staircase-s", "--out", "x.svg"}, "two variables");
  expect_refusal({"draw", "box.lp", "--methods", "pcx", "--out", "x.svg"}, "another program");
  expect_refusal({"draw", "box.lp", "--out", "box.lp"}, ".svg or .pdf");
  EXPECT_FALSE(exists("x.svg"));
}

}  // namespace
}  // namespace ipmbench
