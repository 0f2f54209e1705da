#pragma once

#include <stdexcept>

namespace ipmbench {

/// Bad usage or input. The message names the cause and is fit to show to a user.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace ipmbench
