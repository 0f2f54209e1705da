#pragma once

#include <limits>

// A struct that is stored, exported or handed to Python has a list of its fields, which calls
// visit(field, member...) for each. JSON, CSV and Python all go through that list, so they cannot drift
// apart.
namespace ipmbench {

/// A number that is not known; null in a file.
inline constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

/// The significant digits that a results file keeps of a number.
enum Digits { kExact = 0, kRough = 3, kFine = 6 };

struct Field {
  const char* key;
  Digits digits = kExact;
};

/// A solve of ours knows all its counts, but the record of a peer or of a crash does not. So a struct that
/// both have takes `Known`, which is this or std::optional.
template <class Value>
using Always = Value;

}  // namespace ipmbench
