#include "ipmbench/instances/formats/mps_keywords.hpp"

#include "ipmbench/instances/formats/keyword_table.hpp"

namespace ipmbench {

std::optional<MpsSection> mps_section(std::string_view word) {
  using enum MpsSection;
  static constexpr Keyword<MpsSection> kTable[] = {{"NAME", name},
                                                   {"OBJSENSE", sense},
                                                   {"OBJSENS", sense},
                                                   {"OBJSENCE", sense},
                                                   {"OBJNAME", objective_name},
                                                   {"ROWS", rows},
                                                   {"LAZYCONS", rows},
                                                   {"USERCUTS", rows},
                                                   {"COLUMNS", columns},
                                                   {"RHS", right_hand_sides},
                                                   {"RANGES", ranges},
                                                   {"BOUNDS", bounds},
                                                   {"SOS", ordered_sets},
                                                   {"SETS", ordered_sets},
                                                   {"QUADOBJ", quadratic},
                                                   {"QMATRIX", quadratic},
                                                   {"QSECTION", quadratic},
                                                   {"QCMATRIX", quadratic},
                                                   {"QUADS", quadratic},
                                                   {"HESSIAN", quadratic},
                                                   {"CSECTION", conic},
                                                   {"INDICATORS", logical},
                                                   {"GENCONS", logical},
                                                   {"PWLOBJ", logical},
                                                   {"ENDATA", end}};
  return find_keyword(word, kTable);
}

std::optional<BoundType> bound_type(std::string_view word) {
  using enum BoundType;
  static constexpr Keyword<BoundType> kTable[] = {{"UP", up}, {"LO", lo}, {"FX", fx}, {"FR", fr},
                                                  {"MI", mi}, {"PL", pl}, {"BV", bv}, {"LI", li},
                                                  {"UI", ui}, {"SC", sc}, {"SI", sc}};
  return find_keyword(word, kTable);
}

std::optional<Sense> objective_sense(std::string_view word) {
  using enum Sense;
  static constexpr Keyword<Sense> kTable[] = {
      {"MIN", minimize}, {"MINIMIZE", minimize}, {"MINIMISE", minimize}, {"MINIMUM", minimize},
      {"MAX", maximize}, {"MAXIMIZE", maximize}, {"MAXIMISE", maximize}, {"MAXIMUM", maximize}};
  return find_keyword(word, kTable);
}

}  // namespace ipmbench
