#pragma once

#include <stdexcept>

namespace ipmbench {

/// Bad usage or input. The message names the cause and is fit to show to a user.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A fault of the machine or of the files around a run, such as a full disk. It says nothing of a method.
class SystemError : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace ipmbench
