#pragma once

#include "ipmbench/bench/peers/answer.hpp"

namespace ipmbench {

/// Rounding to seven digits alone can fail the checker. This looks for the digits that the program did not
/// print: it moves no value or dual so far that it would print differently. The model is a minimization.
PeerAnswer with_unprinted_digits(const Model& model, PeerAnswer answer, int value_digits, int dual_digits);

}  // namespace ipmbench
