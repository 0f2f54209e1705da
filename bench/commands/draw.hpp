#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ipmbench/bench/commands/command.hpp"
#include "ipmbench/instances/model.hpp"

namespace ipmbench {

struct DrawnPicture {
  std::string svg;
  std::vector<std::string> remarks;
};

/// The command `draw` on a model that is read already, as Python has it. It writes `--out` if that is given.
DrawnPicture draw_as_asked(const Arguments& arguments, const Model& model,
                           const std::filesystem::path& source = {});

}  // namespace ipmbench
