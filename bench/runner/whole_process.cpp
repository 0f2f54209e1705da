#include "ipmbench/bench/runner/whole_process.hpp"

#include <fstream>

#include "ipmbench/instances/shuffled_model.hpp"
#include "ipmbench/results/run_settings.hpp"
#include "ipmbench/support/files.hpp"

namespace ipmbench {

std::string checksum_of_build(const std::filesystem::path& program) {
  return sha256(read_opening(program, kBytesThatTellABuild)).substr(0, 16);
}

std::filesystem::path& own_program() {
  static std::filesystem::path program;
  return program;
}

std::filesystem::path executable_started_with(const std::vector<std::string>& arguments) {
  std::ifstream command_line("/proc/self/cmdline");
  std::vector<std::string> words;
  for (std::string word; std::getline(command_line, word, '\0');) words.push_back(word);
  return words == arguments ? kThisProgram : "";
}

PeerProcess whole_process(const Model& model, const Competitor& competitor,
                          const std::filesystem::path& program) {
  const Settings settings = solver_settings(competitor.settings);
  if (competitor.peer) {
    return {without_solution_file(*competitor.peer),
            plain_model(ShuffledModel(model, settings.permute).shuffled()), competitor.definition.parameters,
            settings};
  }
  // The exact solver's time is not the method's.
  RunSettings without_exact = competitor.settings;
  without_exact.exact = "off";
  SpecParts spec = split_spec(competitor.spec);
  if (!competitor.definition.parameters.contains("exact"))
    std::erase_if(spec.pairs, [](const auto& pair) { return pair.first == "exact"; });
  Peer own{competitor.spec,
           "",
           "",
           {std::filesystem::absolute(program), "solve", "{model}", "--method", join_spec(spec)}};
  for (const auto& [flag, value] : spec_settings(without_exact, {}, false))
    own.command.insert(own.command.end(), {"--" + flag, value});
  return {own, plain_model(model), {}, settings};
}

}  // namespace ipmbench
