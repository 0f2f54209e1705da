#pragma once

#include <cstddef>
#include <string_view>

#include "ipmbench/instances/formats/line_reader.hpp"
#include "ipmbench/instances/formats/mps_fields.hpp"
#include "ipmbench/instances/model.hpp"

namespace ipmbench {

/// `size_hint` is the file's size in bytes, or 0; it only spares reallocations.
Model read_mps(LineReader& lines, MpsLayout layout, std::size_t size_hint);

/// Whether a file with this first line, trimmed and not empty, is in the LP format.
bool begins_lp(std::string_view line);
Model read_lp(LineReader& lines);

}  // namespace ipmbench
