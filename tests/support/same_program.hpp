#pragma once

#include "ipmbench/instances/model.hpp"

namespace ipmbench {

/// The model without its names, and with its columns sorted.
inline Model bare_program(Model model) {
  model.name.clear();
  model.row_names.clear();
  model.column_names.clear();
  model.matrix = transpose(transpose(model.matrix));
  return model;
}

inline bool same_program(const Model& one, const Model& other) {
  return bare_program(one) == bare_program(other);
}

}  // namespace ipmbench
