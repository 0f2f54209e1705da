#include "ipmbench/instances/formats/lp_keywords.hpp"

#include "ipmbench/instances/formats/keyword_table.hpp"
#include "ipmbench/instances/formats/mps_keywords.hpp"

namespace ipmbench {

std::optional<LpSection> lp_section(std::string_view word) {
  using enum LpSection;
  static constexpr Keyword<LpSection> kTable[] = {{"ST", constraints},
                                                  {"ST.", constraints},
                                                  {"S.T.", constraints},
                                                  {"S.T", constraints},
                                                  {"SUBJECTTO", constraints},
                                                  {"BOUNDS", bounds},
                                                  {"BOUND", bounds},
                                                  {"GENERAL", integers},
                                                  {"GENERALS", integers},
                                                  {"GEN", integers},
                                                  {"INTEGER", integers},
                                                  {"INTEGERS", integers},
                                                  {"INT", integers},
                                                  {"BINARY", binaries},
                                                  {"BINARIES", binaries},
                                                  {"BIN", binaries},
                                                  {"SEMI-CONTINUOUS", semicontinuous},
                                                  {"SEMI", semicontinuous},
                                                  {"SEMIS", semicontinuous},
                                                  {"SOS", ordered_sets},
                                                  {"PWL", not_linear},
                                                  {"PWLOBJ", not_linear},
                                                  {"END", end}};
  return objective_sense(word) ? objective : find_keyword(word, kTable);
}

std::optional<LpSection> lp_section(std::string_view first, std::string_view second) {
  const auto is = [&](std::string_view one, std::string_view two) {
    return is_keyword(first, one) && is_keyword(second, two);
  };
  if (is("SUBJECT", "TO") || is("SUBJ", "TO") || is("SUCH", "THAT")) return LpSection::constraints;
  if (is("LAZY", "CONSTRAINTS") || is("USER", "CUTS")) return LpSection::more_constraints;
  if (is("GENERAL", "CONSTRAINTS")) return LpSection::not_linear;
  return std::nullopt;
}

}  // namespace ipmbench
