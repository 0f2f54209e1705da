#pragma once

namespace ipmbench {

struct BuildInfo {
  const char *version, *commit, *compiler, *flags;
  const char* data_folder;  ///< The share folder of the prefix that the build was configured for.
  bool optimized, sanitized;
};

BuildInfo build_info();

}  // namespace ipmbench
