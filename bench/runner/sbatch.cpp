#include "ipmbench/bench/runner/sbatch.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/run_program.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// As in "--array=1-4", "--arr=1-4", "-a1-4", or "-a" before its value: sbatch takes all that getopt does.
bool is_sbatch_option(std::string_view word, std::string_view name, std::string_view letter = "") {
  if (!word.starts_with("--")) return !letter.empty() && word.starts_with(letter);
  const std::string_view given = word.substr(0, word.find('='));
  constexpr std::size_t kShortestAbbreviation = 5;
  return given.size() >= kShortestAbbreviation && name.starts_with(given);
}

/// The value of the option at `place`, which moves on if the value is the next word.
std::string take_sbatch_value(const std::vector<std::string>& words, std::size_t& place) {
  const std::string& word = words[place];
  const bool is_long = word.starts_with("--");
  if (is_long && word.find('=') != std::string::npos) return word.substr(word.find('=') + 1);
  if (!is_long && word.size() > 2) return std::string(trim_blanks(word.substr(2)));
  if (++place == words.size()) throw InputError("--sbatch=" + word + " needs a value");
  return words[place];
}

/// The user may throttle the array, or pick shards to repeat.
std::string checked_indexes(const std::string& given, int asked, int tasks) {
  const std::string range = given.substr(0, given.find('%'));
  if (range.empty() || range == fmt::format("1-{}", asked))
    return fmt::format("1-{}{}", tasks, given.substr(range.size()));
  for (const std::string_view piece : split_at(range, ',')) {
    for (const std::string_view end : split_at(piece.substr(0, piece.find(':')), '-')) {
      const long index = std::strtol(std::string(end).c_str(), nullptr, 10);
      if (index >= 1 && index <= tasks) continue;
      throw InputError(fmt::format(
          "--sbatch=--array={} goes beyond the shards 1-{}; --array=%4 runs four at a time", given, tasks));
    }
  }
  return given;
}

/// The number after the key and its '='; 0 if there is none.
long configured_number(const std::string& configuration, const std::string& key) {
  const std::size_t equals = configuration.find('=', configuration.find(key));
  return equals == std::string::npos ? 0 : std::strtol(configuration.c_str() + equals + 1, nullptr, 10);
}

std::string advice_on_refusal(const std::string& errors) {
  const std::string text = to_upper_case(errors);
  if (text.find("JOB ARRAY") != std::string::npos) {
    return "\nThe cluster's MaxArraySize may not allow so many shards; ask for fewer with --slurm";
  }
  if (text.find("MEMORY") != std::string::npos || text.find("NODE CONFIGURATION") != std::string::npos) {
    return "\nA shard asks for --memory-limit times --jobs; lower that, or give --sbatch=--mem=SIZE";
  }
  return "";
}

}  // namespace

SbatchOptions sort_sbatch_options(const std::vector<std::string>& words, int asked, int tasks) {
  SbatchOptions sorted;
  sorted.indexes = fmt::format("1-{}", tasks);
  sorted.has_clusters = std::getenv("SBATCH_CLUSTERS") != nullptr;
  for (const char* const variable : {"SBATCH_MEM_PER_NODE", "SBATCH_MEM_PER_CPU", "SBATCH_MEM_PER_GPU"}) {
    sorted.has_memory = sorted.has_memory || std::getenv(variable) != nullptr;
  }
  for (std::size_t place = 0; place < words.size(); ++place) {
    const std::string& word = words[place];
    if (is_sbatch_option(word, "--array", "-a")) {
      sorted.indexes = checked_indexes(take_sbatch_value(words, place), asked, tasks);
    } else if (is_sbatch_option(word, "--dependency", "-d")) {
      // The merge waits for the array, and so for this too.
      sorted.for_array.push_back("--dependency=" + take_sbatch_value(words, place));
    } else {
      sorted.has_memory = sorted.has_memory || is_sbatch_option(word, "--mem-per-cpu") ||
                          is_sbatch_option(word, "--mem-per-gpu");
      sorted.has_clusters = sorted.has_clusters || is_sbatch_option(word, "--clusters", "-M");
      sorted.for_array.push_back(word);
      sorted.for_merge.push_back(word);
    }
  }
  return sorted;
}

void check_array_size(int tasks) {
  if (!find_program("scontrol")) return;
  const std::string configuration = run_program({"scontrol", "show", "config"}).output;
  // Indexes end at one less than MaxArraySize, and ours begin at 1.
  for (const auto& [key, unusable] : {std::pair{"MaxArraySize", 1}, std::pair{"max_array_tasks", 0}}) {
    const long size = configured_number(configuration, key);
    if (size == 0 || tasks <= size - unusable) continue;
    throw InputError(
        fmt::format("{} shards are more than this cluster's {} of {} allows; use --slurm {} or fewer", tasks,
                    key, size, size - unusable));
  }
}

std::string submit_job(const std::filesystem::path& script, std::vector<std::string> options,
                       const std::vector<std::string>& users_options) {
  unsetenv("SBATCH_ARRAY_INX");  // It would make the merge an array too.
  options.insert(options.begin(), {"sbatch", "--parsable"});
  options.insert(options.end(), users_options.begin(), users_options.end());
  options.push_back(script);
  const ProgramResult result = run_program(options);
  // "NUMBER" or "NUMBER;CLUSTER", after whatever a site's wrapper prints.
  std::string number(split_at(split_at(trim_blanks(result.output), '\n').back(), ';').front());
  if (result.exit_code == 0 && !number.empty() && number.find_first_not_of("0123456789") == std::string::npos)
    return number;
  throw InputError(fmt::format(
      "sbatch {} {}: {}{}", result.exit_code == 0 ? "gave no job's number for" : "refused", script.string(),
      trim_blanks(result.errors + result.output), advice_on_refusal(result.errors)));
}

}  // namespace ipmbench
