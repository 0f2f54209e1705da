#pragma once

#include <filesystem>
#include <string>
#include <vector>

// What we rely on of sbatch(1) and slurm.conf(5).
namespace ipmbench {

/// The user's options, dealt out to the two jobs.
struct SbatchOptions {
  std::vector<std::string> for_array, for_merge;
  std::string indexes;      ///< The value of --array.
  bool has_memory = false;  ///< Slurm's three ways to ask for memory exclude one another.
  bool has_clusters = false;
};

/// `tasks` may be fewer than were `asked` for. Throws InputError for an --array beyond the shards.
SbatchOptions sort_sbatch_options(const std::vector<std::string>& words, int asked, int tasks);

/// Throws InputError if `scontrol` is there and shows that the cluster allows no array of that many tasks.
void check_array_size(int tasks);

/// Returns the job's number. Later options override earlier ones. Throws InputError if sbatch refuses.
std::string submit_job(const std::filesystem::path& script, std::vector<std::string> options,
                       const std::vector<std::string>& users_options);

}  // namespace ipmbench
