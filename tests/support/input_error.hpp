#pragma once

#include <string>

#include <gmock/gmock.h>

#include "ipmbench/support/input_error.hpp"

namespace ipmbench {

/// The message of the InputError that the action throws; a note if it throws none.
template <class Action>
std::string input_error_of(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(nothing was thrown)";
}

}  // namespace ipmbench

#define EXPECT_INPUT_ERROR(statement, text) \
  EXPECT_THAT(::ipmbench::input_error_of([&] { statement; }), ::testing::HasSubstr(text))
