#pragma once

#include <array>
#include <string_view>

// The words in a record that the shared layer writes and that tables act on.
namespace ipmbench {

// Events.
inline constexpr std::string_view kDeclaredFactorizations = "declared_factorizations";
inline constexpr std::string_view kDeclaredSolves = "declared_solves";
inline constexpr std::string_view kDeclaredFlops = "declarations_of_flops";
inline constexpr std::string_view kUnsharedSteps = "steps_without_shared_solves";
inline constexpr std::string_view kFirstOrderSteps = "first_order_steps";
inline constexpr std::string_view kOwnStop = "stopped_by_own_rule";
inline constexpr std::string_view kSolvedTheDual = "solved_the_dual";

// Safeguards.
inline constexpr std::string_view kTightenedTolerance = "tightened_tolerance";
inline constexpr std::string_view kRetriedCold = "retried_cold";
inline constexpr std::string_view kRetriedUnrelaxed = "retried_unrelaxed";
inline constexpr std::string_view kRetriedOnThePrimal = "retried_on_the_primal";
inline constexpr std::string_view kRetriedWithoutPresolve = "retried_without_presolve";
inline constexpr std::string_view kRetriedAugmented = "retried_augmented";
inline constexpr std::string_view kRetriedIn32Digits = "retried_in_32_digits";
inline constexpr std::string_view kMethodFallbacks = "method_fallbacks";
inline constexpr std::string_view kPrecisionFallbacks = "extended_precision_fallbacks";

/// Those that count a further attempt by the same method. The last is found only in stored results.
inline constexpr std::array kRetrySafeguards{kRetriedCold,
                                             kRetriedUnrelaxed,
                                             kRetriedOnThePrimal,
                                             kRetriedWithoutPresolve,
                                             kRetriedAugmented,
                                             kRetriedIn32Digits,
                                             std::string_view("retried_with_far_bounds")};
/// Those that count an attempt by another method.
inline constexpr std::array kFallbackSafeguards{kMethodFallbacks, kPrecisionFallbacks};

// What became of an answer that was due to go to the exact solver.
inline constexpr std::string_view kExactAgreed = "agreed";
/// The answer is the exact solver's, in place of a false one or of none.
inline constexpr std::string_view kExactAnswered = "answered";
inline constexpr std::string_view kExactRefuted = "refuted";
inline constexpr std::string_view kExactUndecided = "undecided";

}  // namespace ipmbench
