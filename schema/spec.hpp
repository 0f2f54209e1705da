#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// The syntax of a SPEC, `name[:key=value...]`, and of the settings' values. It knows no method.
namespace ipmbench {

using SpecPairs = std::vector<std::pair<std::string, std::string>>;

struct SpecParts {
  std::string name;
  SpecPairs pairs;  ///< In the order given.
};

/// Throws InputError for a piece without '=' and for a key that is given twice.
SpecParts split_spec(std::string_view spec);
/// The same for stored results, in which a name that is no SPEC is a name without pairs.
SpecParts stored_spec_parts(const std::string& spec);
std::string join_spec(const SpecParts& parts);
std::string_view spec_name(std::string_view spec);

/// Whether it is made of letters, digits, '-', '_' and '.', as a name or key in a SPEC must be.
bool is_plain_name(std::string_view name);

/// With '-' for '_'.
std::string flag_name(std::string key);

/// For std::string, bool, int, double, and std::int64_t, which is a size such as 512M. Throws InputError,
/// which begins with the name, unless the whole text is such a value.
template <class Value>
Value parse_value(const std::string& name, const std::string& text);
bool is_switch_value(const std::string& text);
/// As in "512M".
std::string size_text(std::int64_t bytes);

}  // namespace ipmbench
