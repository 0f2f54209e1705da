#pragma once

#include <string>

namespace ipmbench {

/// The bytes at an address, fetched by the program curl. A busy server or a broken transfer is tried again,
/// after longer and longer waits. Throws InputError with the cause.
std::string download(const std::string& address);

}  // namespace ipmbench
