#include "ipmbench/bench/peers/peer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "ipmbench/bench/peers/peer_process.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/run_program.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

std::optional<std::filesystem::path> program_of(const Peer& peer) {
  const std::string& program = peer.command.front();
  return find_program(program.find('/') == std::string::npos ? program : (peer.folder / program).string());
}

/// Empty if the build has what the peer needs.
std::string missing_feature(const Peer& peer) {
  if (peer.feature_test.empty()) return "";
  const TemporaryFolder for_its_log;
  std::vector<std::string> command = peer.feature_test;
  command.front() = absolute(program_of(peer).value());
  const ProgramResult result = run_program(command, {.directory = for_its_log.path()});
  return (result.output + result.errors).find(peer.sign_of_missing_feature) == std::string::npos
             ? ""
             : complaint_in(result);
}

/// Whether the setting reaches its command. A parameter of that name is the peer's own affair.
bool is_given(const Peer& peer, const std::string& setting) {
  const auto has_placeholder = [&](const std::string& word) {
    return word.find("{" + setting + "}") != std::string::npos ||
           word.find("{" + setting + ":01}") != std::string::npos;
  };
  return std::ranges::any_of(peer.command, has_placeholder) &&
         std::ranges::count(peer.parameters, setting, &Parameter::name) == 0;
}

}  // namespace

std::vector<Peer> peers() {
  std::vector<Peer> all = highs_peers();
  all.insert(all.begin(), {clp_peer(), glpk_peer(), pcx_peer()});
  return all;
}

bool takes_crossover(const Peer& peer) {
  return is_given(peer, "crossover");
}

bool takes_tolerance(const Peer& peer) {
  return peer.tolerances != nullptr || is_given(peer, "tolerance");
}

bool is_installed(const Peer& peer) {
  return program_of(peer) && missing_feature(peer).empty();
}

void require_installed(const Peer& peer) {
  const std::string& program = peer.command.front();
  if (!program_of(peer)) {
    throw InputError(fmt::format("{} needs the program '{}'{}", peer.name, program,
                                 peer.folder.empty()
                                     ? " on PATH; it comes with " + peer.origin
                                     : ", executable, on PATH or relative to " + peer.origin));
  }
  if (const std::string complaint = missing_feature(peer); !complaint.empty())
    throw InputError(fmt::format("this build of '{}' cannot run {}: {}", program, peer.name, complaint));
}

std::vector<std::filesystem::path> source_files_of(const Peer& peer) {
  std::vector<std::filesystem::path> files;
  for (const std::string& word : peer.command) {
    if (peer.folder.empty() || word.find('{') != std::string::npos) break;
    if (std::error_code absent; is_regular_file(peer.folder / word, absent))
      files.push_back(peer.folder / word);
  }
  return files;
}

std::string hash_of_files(const std::vector<std::filesystem::path>& files) {
  std::string checksums;
  for (const std::filesystem::path& file : files) checksums += sha256_of_file(file);
  return checksums.empty() ? "" : sha256(checksums).substr(0, 16);
}

PeerParameters default_parameters(const Peer& peer) {
  PeerParameters values;
  for (const Parameter& parameter : peer.parameters) values[parameter.name] = parameter.default_value;
  return values;
}

std::string version_of(const Peer& peer) {
  if (peer.version_command.empty()) return "";
  const ProgramResult result = run_program(peer.version_command, {.directory = peer.folder});
  // PCx tells its version only on the way to a usage error, between stars.
  auto lines = words_by_line(result.exit_code == 0 ? result.output + result.errors : result.output);
  if (lines.empty()) return "";
  std::erase_if(lines.front(), [](const std::string& word) { return word.starts_with('*'); });
  const std::string line = fmt::format("{}", fmt::join(lines.front(), " "));
  return std::string(trim_blanks(line.substr(0, line.find("Copyright"))));
}

std::vector<std::vector<std::string>> words_by_line(std::string_view text) {
  std::vector<std::vector<std::string>> lines;
  for (const std::string_view line : split_at(text, '\n')) {
    std::istringstream stream{std::string(line)};
    std::vector<std::string> words;
    for (std::string word; stream >> word;) words.push_back(word);
    if (!words.empty()) lines.push_back(std::move(words));
  }
  return lines;
}

}  // namespace ipmbench
