#pragma once

#include <array>
#include <string_view>

namespace ipmbench {

enum class MpsLayout { free, fixed };

/// The fields of one MPS line that are not blank.
struct MpsFields {
  /// More than any record has, so that a surplus shows; further words are left out.
  static constexpr int kCapacity = 8;

  std::string_view operator[](int at) const { return words[at]; }
  std::string_view back() const { return words[count - 1]; }

  std::array<std::string_view, kCapacity> words;
  int count = 0;
};

/// Splits at blanks. The line must come from a LineReader, whose padding is loaded.
void split_free(std::string_view line, MpsFields& fields);

/// Splits at columns 2, 5, 15, 25, 40 and 50, up to a `$` comment or the sequence number in column 73.
/// Returns false if the line has a tab, or text between the fields.
bool split_fixed(std::string_view line, MpsFields& fields);

}  // namespace ipmbench
