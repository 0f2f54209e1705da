#include "ipmbench/instances/read_model.hpp"

#include <functional>
#include <memory>
#include <utility>

#include "ipmbench/instances/formats/readers.hpp"
#include "ipmbench/support/open_file.hpp"
#include "ipmbench/support/text.hpp"
#include "ipmbench/support/unicode.hpp"

namespace ipmbench {
namespace {

/// Reads a file from its start. What a pipe has given is kept in `seen`, since it cannot be rewound.
class FileStream : public ByteStream {
 public:
  FileStream(OpenFile& file, std::string* seen, std::size_t size_limit)
      : file_(file), seen_(seen), size_limit_(size_limit) {
    if (seen == nullptr) file.rewind();
  }

 private:
  std::size_t produce(char* buffer, std::size_t size) override {
    if (seen_ == nullptr) return file_.read(buffer, size);
    const std::size_t again = seen_->copy(buffer, size, position_);
    const std::size_t fresh = ended_ ? 0 : file_.read(buffer + again, size - again);
    ended_ = again + fresh < size;  // A terminal would wait for more.
    seen_->append(buffer + again, fresh);
    position_ += again + fresh;
    enforce_size(position_, size_limit_, file_.label());
    return again + fresh;
  }

  OpenFile& file_;
  std::string* seen_;
  std::size_t size_limit_, position_ = 0;
  bool ended_ = false;
};

struct Input {
  std::function<std::unique_ptr<ByteStream>()> open;  ///< May be called again, to start over.
  const std::string& label;
  std::size_t size;
  const ReadLimits& limits;
};

std::string_view first_line_with_text(LineReader& lines) {
  for (std::string_view line; lines.next(line);) {
    if (trim_blanks(line).empty()) continue;
    lines.repeat(line);
    return trim_blanks(line);
  }
  lines.fail("the file is empty");
}

/// Names go on into JSON and HTML, which must be UTF-8.
void make_names_utf8(Model& model, LineReader& lines) {
  bool changed = false;
  const auto convert = [&](std::string& name) {
    std::string text = as_utf8(name);
    changed |= text != name;
    name = std::move(text);
  };
  convert(model.name);
  for (std::string& name : model.row_names) convert(name);
  for (std::string& name : model.column_names) convert(name);
  if (changed) lines.warn("names that are not UTF-8 are taken as Latin-1");
}

Model hand_over(Model model, LineReader& lines, std::vector<std::string>* warnings) {
  if (!lines.ascii()) make_names_utf8(model, lines);
  if (warnings != nullptr)
    warnings->insert(warnings->end(), lines.warnings().begin(), lines.warnings().end());
  return model;
}

/// Of two failed readings, the one that got further had the right layout.
Model read_fixed_mps(const Input& input, const SyntaxError& free_error, std::vector<std::string>* warnings) {
  LineReader lines(input.open(), input.label, input.limits);
  try {
    return hand_over(read_mps(lines, MpsLayout::fixed, input.size), lines, warnings);
  } catch (const SyntaxError& fixed_error) {
    throw SyntaxError(fixed_error.line > free_error.line ? fixed_error : free_error);
  }
}

/// Nearly every fixed MPS file reads the same as free; one with spaces in its names fails to, and early.
Model read_input(const Input& input, std::vector<std::string>* warnings) {
  enforce_size(input.size, input.limits.size, input.label);
  LineReader lines(input.open(), input.label, input.limits);
  if (begins_lp(first_line_with_text(lines))) return hand_over(read_lp(lines), lines, warnings);
  try {
    return hand_over(read_mps(lines, MpsLayout::free, input.size), lines, warnings);
  } catch (const SyntaxError& error) {
    return read_fixed_mps(input, error, warnings);
  }
}

}  // namespace

Model read_model(const std::filesystem::path& file, std::vector<std::string>* warnings,
                 const ReadLimits& limits) {
  OpenFile source(file);
  std::string seen;
  std::string* const keep = source.can_rewind() ? nullptr : &seen;
  const auto open = [&] { return std::make_unique<FileStream>(source, keep, limits.size); };
  return read_input({open, source.label(), source.size(), limits}, warnings);
}

Model parse_model(std::string_view bytes, const std::string& label, std::vector<std::string>* warnings,
                  const ReadLimits& limits) {
  return read_input({[&] { return std::make_unique<MemoryStream>(bytes); }, label, bytes.size(), limits},
                    warnings);
}

}  // namespace ipmbench
