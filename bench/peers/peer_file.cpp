#include <algorithm>

#include "ipmbench/bench/json_file.hpp"
#include "ipmbench/bench/peers/peer.hpp"
#include "ipmbench/solvers/registry.hpp"

namespace ipmbench {
namespace {

void require_plain_name(const JsonValue& place, const std::string& name) {
  if (!is_plain_name(name))
    place.fail("a name is made of letters, digits, '-', '_' and '.', unlike '" + name + "'");
}

std::vector<std::string> command_words(const JsonValue& list) {
  if (!list.is_array())
    list.fail("expected a list of words, such as [\"./solve\", \"{model}\", \"{solution}\"]");
  std::vector<std::string> words;
  for (const JsonValue& word : list.items()) words.push_back(word.as_argument());
  if (words.empty()) list.fail("the list is empty");
  return words;
}

void require_placeholder(const JsonValue& document, const Peer& peer, const std::string& name) {
  const auto has_it = [&](const std::string& word) {
    return word.find("{" + name + "}") != std::string::npos;
  };
  if (std::ranges::none_of(peer.command, has_it)) document.at("command").fail("it lacks {" + name + "}");
}

/// A value is the default; a list is the choices, with the default first.
Parameter declared_parameter(const std::string& name, const JsonValue& value) {
  require_plain_name(value, name);
  if (name == "model" || name == "solution") value.fail("that name is taken by a file of the command");
  if (!value.is_array()) return {name, value.as_argument(), ""};
  return choice_parameter(name, command_words(value), "");
}

Peer read_peer(const JsonValue& document, const std::filesystem::path& file, const std::vector<Peer>& known) {
  document.allow_only({"name", "summary", "description", "command", "version_command", "parameters"});
  Peer peer{document.at("name").text(), "an outside solver", file.string(),
            command_words(document.at("command"))};
  peer.folder = std::filesystem::absolute(file).parent_path();
  require_plain_name(document.at("name"), peer.name);
  if (peer.name == "all" || std::ranges::count(known, peer.name, &Peer::name) > 0 ||
      std::ranges::count(registered_methods(), peer.name, &MethodInfo::name) > 0) {
    document.at("name").fail("'" + peer.name + "' is the name of another method or peer");
  }
  if (const auto summary = document.find("summary")) peer.summary = summary->text();
  if (const auto command = document.find("version_command")) peer.version_command = command_words(*command);
  for (const char* const name : {"model", "solution"}) require_placeholder(document, peer, name);
  if (const auto parameters = document.find("parameters")) {
    for (const auto& [name, value] : parameters->members()) {
      peer.parameters.push_back(declared_parameter(name, value));
      require_placeholder(document, peer, name);  // Else a sweep over it would run one thing many times.
    }
  }
  return peer;
}

}  // namespace

std::vector<Peer> load_peers(const std::vector<std::string>& files) {
  std::vector<Peer> all = peers();
  for (const std::string& file : files) {
    const auto is_same_file = [&](const Peer& peer) {
      std::error_code left_to_the_reader;
      return !peer.folder.empty() && std::filesystem::equivalent(peer.origin, file, left_to_the_reader);
    };
    if (std::ranges::any_of(all, is_same_file)) continue;
    all.push_back(read_json_file(file, kPeerFile,
                                 [&](const JsonValue& document) { return read_peer(document, file, all); }));
  }
  return all;
}

}  // namespace ipmbench
