#pragma once

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <string>

#include <gtest/gtest.h>

#include "ipmbench/instances/suites.hpp"
#include "ipmbench/support/files.hpp"        // TemporaryFolder, read_file
#include "ipmbench/support/run_program.hpp"  // find_program, run_program

namespace ipmbench {

/// A file of the checkout, such as "tests/cases/comments.mps".
inline std::filesystem::path source_file(const std::filesystem::path& relative) {
  return IPMBENCH_SOURCE_DIR / relative;
}

/// The folder of published instances that IPMBENCH_DATA names; empty without one.
inline std::filesystem::path published_data() {
  const char* const folder = std::getenv("IPMBENCH_DATA");
  return folder != nullptr && std::filesystem::is_directory(std::filesystem::path(folder) / "netlib") ? folder
                                                                                                      : "";
}

/// Whether that folder has every file of the suite, so that no test downloads.
inline bool has_published_suite(std::string_view suite) {
  return !published_data().empty() &&
         std::ranges::all_of(suite_instances(suite), [](const Instance& instance) {
           return std::filesystem::exists(instance_path(instance));
         });
}

}  // namespace ipmbench

#define SKIP_WITHOUT_SUITE(suite) \
  if (!::ipmbench::has_published_suite(suite)) GTEST_SKIP() << "IPMBENCH_DATA lacks the suite " << (suite)

#define SKIP_WITHOUT_PUBLISHED_DATA() \
  if (::ipmbench::published_data().empty()) GTEST_SKIP() << "IPMBENCH_DATA names no published instances"

#define SKIP_WITHOUT_PROGRAM(name) \
  if (!::ipmbench::find_program(name)) GTEST_SKIP() << (name) << " is not on PATH"
