#pragma once

// Every tolerance of presolve, finishing and the driver, each derived from one of the first three. A "share"
// is relative to the terms of the sum that it judges. The checker shares no code, so it keeps its own.
namespace ipmbench::tolerances {

/// The relative error of one operation on doubles.
inline constexpr double kRoundoff = 1e-16;
/// The relative error of data that were printed with twelve digits, the fewest that modelling tools write.
inline constexpr double kPrinted = 1e-11;
/// The accuracy that a status promises.
inline constexpr double kAnswer = 1e-6;

// Our own rounding.

/// The share that a few operations leave in a sum.
inline constexpr double kShortSum = 10 * kRoundoff;
/// A sum under this share has cancelled, and what is left of it is rounding.
inline constexpr double kCancellation = 100 * kRoundoff;
/// The share that a chain of reductions, or a solve with the factor, leaves in a sum.
inline constexpr double kNoise = 1000 * kRoundoff;
/// A residual or a width under this share counts as zero. It lies above the noise, so it can be reached.
inline constexpr double kNegligible = 10 * kNoise;

// The rounding of the data.

/// Sides may contradict one another by this much. Absorbing it leaves most of the promise unspent.
inline constexpr double kAbsorbedConflict = kAnswer / 10;
/// Costs may differ by this much. Large costs can differ by a tiny share and still decide the optimum.
inline constexpr double kAbsorbedCost = 10 * kPrinted;
/// Lines whose entries agree to this share are parallel, and would still cancel if they were subtracted.
inline constexpr double kParallel = kPrinted / 10;

// Presolve.

/// A reduction may multiply errors by this factor. Two in a row then turn noise into an absorbed conflict.
inline constexpr double kGrowth = 1e3;
/// Pivots as a share of their row's largest entry. One that is added to other rows must be safer than one
/// that is not, and elimination, which repeats the step many times over, needs the safest.
inline constexpr double kSingletonPivot = 0.1 / kGrowth, kAggregationPivot = 10 / kGrowth,
                        kEliminationPivot = 100 / kGrowth;
/// A reduced cost that is to fix a column must keep this far from zero, well above what absorbing costs adds.
inline constexpr double kStrictSign = 100 * kAbsorbedCost;
/// Beside a bound this large a short sum cannot keep the promise. It more often stands for none than binds.
inline constexpr double kFarBound = kAnswer / kShortSum;
/// The standard form measures a column from one of its bounds. Beyond this, a residual that is negligible
/// there breaks the promise.
inline constexpr double kWideBound = kAnswer / kNegligible;

// Finishing and the driver.

/// Beyond this change of the objective, the answer would be finishing's and not the method's.
inline constexpr double kFinishingMove = 10 * kAnswer;
/// An iterate is tried as a ray once the data are this small beside it. Its entries under the same share may
/// be what is left of the interior.
inline constexpr double kRayShare = 10 * kAnswer;
/// While a ray is projected, entries under this share of its largest are driven to zero.
inline constexpr double kRayRemainder = kRayShare / 100;
/// Once mu has fallen by this factor, x or z has lost all its digits in every pair.
inline constexpr double kSpentMu = kRoundoff * kRoundoff;

}  // namespace ipmbench::tolerances
