#pragma once

#include <string>
#include <vector>

#include "ipmbench/instances/basis.hpp"
#include "ipmbench/instances/model.hpp"

namespace ipmbench {

/// The model as free MPS or as CPLEX LP text, with every number exact. A name that is missing, repeated or
/// beyond the format is replaced, which is reported in `warnings`. Throws InputError as `validate` does.
std::string to_mps(const Model& model, std::vector<std::string>* warnings = nullptr);
std::string to_lp(const Model& model, std::vector<std::string>* warnings = nullptr);

/// A basis of the model as an MPS basis file. The names are those of `to_mps`, but where all fit the columns
/// of fixed MPS their blanks are dropped, as Clp drops them from such a file. Throws InputError for a basis
/// of another size.
std::string to_basis_file(const Model& model, const Basis& basis,
                          std::vector<std::string>* warnings = nullptr);

}  // namespace ipmbench
