#include "ipmbench/bench/commands/draw.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/drawing/drawing.hpp"
#include "ipmbench/bench/peers/peer.hpp"
#include "ipmbench/bench/runner/load_model.hpp"
#include "ipmbench/plotting/figures/enhanced_text.hpp"
#include "ipmbench/solvers/registry.hpp"
#include "ipmbench/support/outputs.hpp"
#include "ipmbench/support/text.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

const Texts& usual_drawn_methods() {
  static const Texts specs{"short-step", "long-step", "mehrotra"};
  return specs;
}

// Presolve would solve most such LPs by itself, and each row that it drops moves the central path.
Settings settings_for_drawing() {
  return {.presolve = false};
}

/// The SPEC is the longest of the methods' that the text begins with, since both may have equals signs.
void give_label(const Arguments& arguments, const std::string& label, bool has_formulas,
                std::vector<MethodsPath>& methods) {
  MethodsPath* meant = nullptr;
  for (MethodsPath& method : methods) {
    if (label.starts_with(method.spec + "=") && (meant == nullptr || method.spec.size() > meant->spec.size()))
      meant = &method;
  }
  if (meant == nullptr || label.size() == meant->spec.size() + 1)
    arguments.fail("a label is SPEC=TEXT, for one of the methods that are drawn, not " +
                   quote_excerpt(label));
  meant->label = label.substr(meant->spec.size() + 1);
  meant->formulas = has_formulas ? formulas_in(meant->label) : Formulas{};
}

std::optional<Frame> chosen_frame(const Arguments& arguments) {
  if (!arguments.has("frame")) return std::nullopt;
  std::vector<double> ends;
  for (const std::string& item : arguments.list("frame"))
    ends.push_back(parse_value<double>("--frame", item));
  const auto is_length = [](double length) { return length > 0 && std::isfinite(length); };
  if (ends.size() != 4 || !is_length(ends[1] - ends[0]) || !is_length(ends[3] - ends[2]))
    arguments.fail("--frame is LEFT,RIGHT,BOTTOM,TOP, as in 0,10,-1,5");
  return Frame{{ends[0], ends[2]}, {ends[1], ends[3]}};
}

int run_draw(const Arguments& arguments) {
  arguments.required("out");
  const SelectedInstance instance = select_file_or_listed(arguments.operand(), base_run_options(arguments));
  std::vector<std::string> warnings;
  const Model model = model_of(instance, warnings);
  tell_warnings(warnings);
  tell_warnings(draw_as_asked(arguments, model, instance.file).remarks);
  return kExitDone;
}

}  // namespace

DrawnPicture draw_as_asked(const Arguments& arguments, const Model& model,
                           const std::filesystem::path& source) {
  RunSettings settings = settings_for_drawing();
  apply_setting_options(arguments, settings);
  validate(settings);
  const Texts specs = arguments.has("methods") ? arguments.list("methods") : usual_drawn_methods();
  for (const std::string& spec : specs) {
    if (std::ranges::count(peers(), spec_name(spec), &Peer::name) > 0)
      arguments.fail(spec + " is another program, whose iterates cannot be seen");
  }
  const std::filesystem::path out = arguments.text("out");
  const std::string extension = to_upper_case(out.extension().string());
  if (!is_standard_output(out) && extension != ".SVG" && extension != ".PDF")
    arguments.fail("--out must end in .svg or .pdf");
  const OutputFile file(out, {source});

  Drawing drawing = draw_paths(model, specs, settings, chosen_frame(arguments));
  for (const std::string flag : {"label", "math-label"}) {
    for (const std::string& label : arguments.all(flag))
      give_label(arguments, label, flag != "label", drawing.picture.methods);
  }
  for (const MethodsPath& method : drawing.picture.methods) {
    if (const std::string remark = remark_on_label(method.label, method.formulas); !remark.empty())
      drawing.remarks.push_back(remark);
  }
  const auto [svg, pdf] = drawn_alone(path_figure(drawing.picture));
  if (arguments.has("out")) file.write(extension == ".PDF" ? pdf : svg);
  return {svg, std::move(drawing.remarks)};
}

Command draw_command() {
  Command command{
      "draw",
      "MODEL --out FILE.svg [OPTIONS]",
      "Draw an LP in two variables, with its central path and the methods' iterates",
      {"draw plan.lp --methods mehrotra,affine-scaling --out plan.svg"},
      {{"methods", "SPEC,...", "[" + joined(usual_drawn_methods(), ",") + "]", true},
       {"out", "FILE", "the picture, as .svg or .pdf"},
       {"frame", "LEFT,RIGHT,BOTTOM,TOP", "the part of the plane to show [the region's corners]", true},
       {"label", "SPEC=TEXT", "a display name; repeatable", true},
       {"math-label", "SPEC=TEXT", "as --label, with TeX between dollar signs", true},
       data_option()},
      run_draw};
  add_setting_options(command.options, settings_for_drawing(), SettingScope::methods);
  return command;
}

}  // namespace ipmbench
