#include <fmt/format.h>

#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/commands/solve_output.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/json_file.hpp"
#include "ipmbench/bench/peers/answer.hpp"
#include "ipmbench/bench/runner/load_model.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// A file is confirmed as a whole, so what it states must be what its numbers show.
void hold_to_its_word(const PeerAnswer& answer, Answer& checked) {
  if (!is_verified(checked.status)) {
    checked.status = Status::inaccurate;
    checked.message =
        fmt::format("the file says '{}', which is not confirmed: {}", answer.verdict, checked.message);
  } else if (answer.claimed && to_upper_case(answer.verdict) != to_upper_case(to_string(checked.status))) {
    checked.message = fmt::format("the file says '{}', but its numbers prove the model {}", answer.verdict,
                                  checked.status == Status::optimal ? "solved" : to_string(checked.status));
    checked.status = Status::inaccurate;
  } else if (checked.status == Status::optimal && objectives_differ(answer.objective, checked.objective)) {
    checked.message =
        fmt::format("the point is optimal, but the file gives its objective as {:.12g}", answer.objective);
    checked.status = Status::inaccurate;
  }
}

int run_check(const Arguments& arguments) {
  const std::vector<std::string>& files = arguments.operands(2, 2);
  RunSettings settings = Settings{};
  apply_setting_options(arguments, settings);
  check_ranges(settings);
  std::vector<std::string> warnings;
  const Model model = model_of(select_file_or_listed(files[0], base_run_options(arguments)), warnings);
  tell_warnings(warnings);
  const PeerAnswer answer = read_json_file(files[1], kSolutionFile, [&](const JsonValue& document) {
    return read_solution_json(document, model);
  });
  Answer checked = judge_answer(model, answer, settings);
  hold_to_its_word(answer, checked);
  print(log_verdict(checked));
  return is_verified(checked.status) ? kExitDone : kExitFailed;
}

}  // namespace

Command check_command() {
  return {"check",
          "MODEL SOLUTION.json [OPTIONS]",
          "Give the checker's verdict on anyone's solution; exit 1 unless it is confirmed",
          {"check model.mps solution.json"},
          {{"exact", "auto|on|off", "an exact solver decides a doubtful answer, any, or none [auto]"},
           {"accuracy", "X", "the relative residuals and gap that an optimum must meet [1e-6]"},
           data_option()},
          run_check};
}

}  // namespace ipmbench
