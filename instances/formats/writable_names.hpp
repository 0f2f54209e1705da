#pragma once

#include <string>
#include <vector>

#include "ipmbench/instances/model.hpp"

namespace ipmbench {

/// Distinct names that a format can hold.
struct WritableNames {
  std::string model, objective;
  std::vector<std::string> rows, columns;
};

/// Turns a name, already free of blanks and not empty, into one that the format allows; an allowed name
/// stays.
using NameRule = std::string (*)(std::string name);

/// Keeps the names that the rule allows, unless repeated, and warns of the others.
WritableNames writable_names(const Model& model, NameRule rule, std::vector<std::string>* warnings);

}  // namespace ipmbench
