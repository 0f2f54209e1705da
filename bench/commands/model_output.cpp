#include "ipmbench/bench/commands/model_output.hpp"

#include "ipmbench/bench/console.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "ipmbench/support/outputs.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {

std::string output_format(const Arguments& arguments) {
  const std::string extension =
      to_upper_case(std::filesystem::path(arguments.text("out")).extension().string());
  if (is_named_as_compressed(arguments.text("out"))) {
    arguments.fail("output is not compressed; leave out --out and pipe it through the compressor");
  }
  const std::map<std::string, std::string> formats = {{".MPS", "mps"}, {".LP", "lp"}, {".CSV", "csv"}};
  return arguments.text("format", formats.contains(extension) ? formats.at(extension) : "");
}

void deliver_model(const Model& model, const std::string& format, const Arguments& arguments,
                   const std::filesystem::path& input) {
  std::vector<std::string> warnings;
  OutputFile(arguments.text("out"), {input}, OutputFile::Kind::model)
      .write(format == "lp" ? to_lp(model, &warnings) : to_mps(model, &warnings));
  tell_warnings(warnings);
}

}  // namespace ipmbench
