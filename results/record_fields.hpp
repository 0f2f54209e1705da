#pragma once

namespace ipmbench {

/// The significant digits that a file keeps of a number.
enum Digits { kExact = 0, kRough = 3, kFine = 6 };

/// Calls visit(key, field, digits) for each field of a Record that holds a single value. Writing, reading
/// and exporting all go through this list, so they cannot drift apart.
template <class RecordType, class Visitor>
void for_each_scalar(RecordType& r, Visitor visit) {
  visit("set", r.set, kExact);
  visit("instance", r.instance, kExact);
  visit("method", r.method, kExact);
  visit("status", r.status, kExact);
  visit("iterations", r.iterations, kExact);
  visit("factorizations", r.factorizations, kExact);
  visit("solves", r.solves, kExact);
  visit("refinement_solves", r.refinement_solves, kExact);
  visit("solves_per_factorization", r.solves_per_factorization, kFine);
  visit("start_factorizations", r.start_factorizations, kExact);
  visit("start_solves", r.start_solves, kExact);
  visit("objective", r.objective, kExact);
  visit("primal_residual", r.primal_residual, kRough);
  visit("dual_residual", r.dual_residual, kRough);
  visit("gap", r.gap, kRough);
  visit("expected_status", r.expected_status, kExact);
  visit("expected_objective", r.expected_objective, kExact);
  visit("message", r.message, kExact);
  visit("rows", r.rows, kExact);
  visit("columns", r.columns, kExact);
  visit("nonzeros", r.nonzeros, kExact);
  visit("presolved_rows", r.presolved_rows, kExact);
  visit("presolved_columns", r.presolved_columns, kExact);
  visit("factor_nonzeros", r.factor_nonzeros, kExact);
  visit("factor_flops", r.factor_flops, kFine);
  visit("start", r.start, kExact);
  visit("ordering", r.ordering, kExact);
  visit("system", r.system, kExact);
  visit("shared_linear_algebra", r.shared_linear_algebra, kExact);
  visit("path_length", r.path_length, kFine);
  visit("instance_sha256", r.instance_sha256, kExact);
  visit("cpu_seconds", r.cpu_seconds, kFine);
  visit("wall_seconds", r.wall_seconds, kFine);
  visit("cpu_spread", r.cpu_spread, kRough);
  visit("inner_repeats", r.inner_repeats, kExact);
  visit("peak_memory_bytes", r.peak_memory_bytes, kExact);
  visit("formulation", r.formulation, kExact);
  visit("violation", r.violation, kRough);
  visit("violated", r.violated, kExact);
  visit("note", r.note, kExact);
  visit("attempts", r.attempts, kExact);
  visit("finishing_factorizations", r.finishing_factorizations, kExact);
  visit("finishing_solves", r.finishing_solves, kExact);
  visit("relaxed_integers", r.relaxed_integers, kExact);
  visit("kernels", r.kernels, kExact);
  visit("language", r.language, kExact);
  visit("peer_version", r.peer_version, kExact);
  visit("peer_command", r.peer_command, kExact);
  visit("simplex_iterations", r.simplex_iterations, kExact);
  visit("process_seconds", r.process_seconds, kFine);
  visit("fingerprint", r.fingerprint, kExact);
  visit("shuffle", r.shuffle, kExact);
  visit("claim", r.claim, kExact);
  visit("printed_digits", r.printed_digits, kExact);
  visit("source_hash", r.source_hash, kExact);
  visit("krylov_iterations", r.krylov_iterations, kExact);
  visit("crossover_iterations", r.crossover_iterations, kExact);
  visit("doubt", r.doubt, kExact);
  visit("exact_verdict", r.exact_verdict, kExact);
  visit("read_warnings", r.read_warnings, kExact);
  visit("machine_speed", r.machine_speed, kFine);
}

}  // namespace ipmbench
