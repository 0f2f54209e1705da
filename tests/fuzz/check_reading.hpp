#pragma once

#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "ipmbench/support/input_error.hpp"
#include "support/same_program.hpp"

namespace ipmbench {

/// Any bytes are either refused with InputError, or give a valid model that survives writing and reading.
inline void check_reading(std::string_view bytes, bool through_mps) {
  std::optional<Model> model;
  try {
    model = parse_model(bytes, "input", nullptr, {.size = 1 << 18, .line_length = 1 << 16});
  } catch (const InputError&) {
    return;
  }
  for (int i = 0; i < model->rows(); ++i) {
    if (model->row_lower[i] > model->row_upper[i]) through_mps = false;  // MPS cannot hold such a row.
  }
  if (!same_program(*model, parse_model(through_mps ? to_mps(*model) : to_lp(*model)))) std::abort();
}

}  // namespace ipmbench
