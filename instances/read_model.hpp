#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/instances/model.hpp"
#include "ipmbench/support/input_limits.hpp"

namespace ipmbench {

/// In bytes of decompressed text.
struct ReadLimits {
  std::size_t size = kModelFile.bytes;
  std::size_t line_length = 64 * kMiB;
};

/// Reads MPS (fixed or free) or CPLEX LP, plain or compressed with gzip, bzip2 or xz; "-" is standard input.
/// Format, compression and encoding are detected from the content. Warnings are appended to `warnings`.
/// Throws InputError with the file, the line and the cause.
Model read_model(const std::filesystem::path& file, std::vector<std::string>* warnings = nullptr,
                 const ReadLimits& limits = {});

/// Likewise from the bytes of a file; `label` stands for the file in messages.
Model parse_model(std::string_view bytes, const std::string& label = "model",
                  std::vector<std::string>* warnings = nullptr, const ReadLimits& limits = {});

}  // namespace ipmbench
