#pragma once

// The path under which earlier releases published this header.
#include "ipmbench/support/input_error.hpp"
