#include "ipmbench/instances/generate.hpp"

#include "ipmbench/bench/commands/model_output.hpp"

namespace ipmbench {
namespace {

int run_generate(const Arguments& arguments) {
  const std::string format =
      arguments.has("format") ? arguments.choice("format", {"mps", "lp"}) : output_format(arguments);
  deliver_model(generate_model(arguments.operand()), format, arguments);
  return kExitDone;
}

}  // namespace

Command generate_command() {
  return {"generate",
          "KIND[:key=value...] [OPTIONS]",
          "Write a seeded LP; `list generators` shows the kinds",
          {"generate staircase:periods=200:seed=3 --out plan.mps"},
          {{"out", "FILE", "[standard output]"},
           {"format", "NAME", "mps or lp [by the extension of --out, else mps]"}},
          run_generate};
}

}  // namespace ipmbench
