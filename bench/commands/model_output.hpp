#pragma once

#include <filesystem>
#include <string>

#include "ipmbench/bench/commands/command.hpp"
#include "ipmbench/instances/model.hpp"

namespace ipmbench {

/// --format, else what the extension of --out says, else empty.
std::string output_format(const Arguments& arguments);

/// Delivers the model to --out as "mps" or "lp".
void deliver_model(const Model& model, const std::string& format, const Arguments& arguments,
                   const std::filesystem::path& input = {});

}  // namespace ipmbench
