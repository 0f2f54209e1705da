#pragma once

#include "ipmbench/plotting/report.hpp"

// What the papers add to the general tables and report.
namespace ipmbench {

/// For TableOptions::further_tables: published-iterations and published-cpu, which set the study's figures
/// beside ours. Unless they are `listed`, only their names in `only` bring them.
std::vector<TableKind> published_tables(bool listed = true);

/// For ReportOptions::supplement: those tables, their figures, and the verdicts on the claims that the runs
/// test.
ReportSupplement study_supplement();

}  // namespace ipmbench
