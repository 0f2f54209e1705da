#include "ipmbench/solvers/core/workspace.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "ipmbench/schema/events.hpp"
#include "ipmbench/schema/spec.hpp"
#include "ipmbench/solvers/core/internal/model_map.hpp"
#include "ipmbench/solvers/linalg/sparse_products.hpp"
#include "ipmbench/solvers/newton/embedding.hpp"
#include "ipmbench/solvers/newton/starts.hpp"
#include "ipmbench/support/require.hpp"

namespace ipmbench {
namespace {

bool lies_within(ConstSpan part, ConstSpan whole) {
  return !part.empty() && std::greater_equal()(part.data(), whole.data()) &&
         std::less()(part.data(), whole.data() + whole.size());
}

void check_terms(const SystemTerms& terms, const Iterate& iterate) {
  const auto is_size = [](double value) { return value >= 0 && std::isfinite(value); };
  require(is_size(terms.primal_regularization), "the primal regularization must be finite and not negative");
  require(is_size(terms.dual_regularization), "the dual regularization must be finite and not negative");
  require(terms.diagonal.empty() || std::ssize(terms.diagonal) == iterate.point.pairs,
          "a diagonal needs one entry for each pair");
  require(std::ranges::all_of(terms.diagonal, [&](double entry) { return is_size(entry) && entry > 0; }),
          "each entry of a diagonal must be finite and positive");
  require(terms.plain() || !iterate.embedded, "the embedding takes no diagonal and no regularization");
}

void check_extra_sides(const ExtraSides& extra, const Iterate& iterate) {
  const auto fits = [](ConstSpan side, int size) { return side.empty() || std::ssize(side) == size; };
  require(fits(extra.rows, iterate.form.rows()), "the extra side `rows` needs one entry for each row");
  require(fits(extra.columns, iterate.form.columns()),
          "the extra side `columns` needs one entry for each column, the free ones first");
  require(fits(extra.uppers, iterate.form.bounded_count()),
          "the extra side `uppers` needs one entry for each bounded column");
  require(!iterate.embedded || (extra.rows.empty() && extra.columns.empty() && extra.uppers.empty()),
          "the embedding takes no extra sides");
}

void check_requests(std::span<const Request> requests, const Iterate& iterate) {
  const Point& point = iterate.point;
  for (const Request& request : requests) {
    check_extra_sides(request.extra, iterate);
    const Point& direction = *request.direction;
    direction.require_shape_of(point);
    require(std::ssize(request.change) == point.pairs,
            "a right-hand side needs one entry for each pair: make it with work.new_change()");
    for (const Request& other : requests) {
      require(&other == &request || other.direction != &direction, "two requests share one direction");
      // dz is written last and entry by entry, so it alone may hold its own right-hand side.
      const bool in_place = &other == &request && request.change.data() == direction.z().data();
      for (const ConstSpan side : {in_place ? ConstSpan() : other.change, other.extra.rows,
                                   other.extra.columns, other.extra.uppers}) {
        require(!lies_within(side, direction.primal) && !lies_within(side, direction.dual),
                "a right-hand side is part of a direction that the same solve overwrites");
      }
    }
  }
}

}  // namespace

Workspace::Workspace(const StandardForm& form, bool embedded, KktSystem& kkt, const Settings& settings,
                     Ledger& ledger, const ModelMap* model_map)
    : tolerance_(settings.tolerance),
      model_map_(model_map),
      shared_iterate_(std::make_shared<Iterate>(form, embedded, kkt.threads())),
      iterate_(*shared_iterate_),
      kkt_(kkt),
      settings_(settings),
      ledger_(ledger),
      newton_(std::make_unique<NewtonSystem>(iterate_, kkt, ledger)),
      embedding_(embedded ? std::make_unique<Embedding>(iterate_, *newton_) : nullptr) {
  present_inverses_.reserve(std::size_t{2} * pairs());
}

Workspace::~Workspace() = default;

void Workspace::factorize(double error_share) {
  factorize(SystemTerms{}, error_share);
}

void Workspace::factorize(const SystemTerms& terms, double error_share) {
  require(error_share >= 0, "factorize needs an error share of at least zero");
  check_terms(terms, iterate_);
  newton_->factorize(terms, tolerance_, error_share);
  if (embedding_) embedding_->forget_tau_column();
  factorized_ = true;
}

void Workspace::solve(std::span<const Request> requests) {
  require(factorized_,
          "solve needs a factorization at the current point: call factorize() after each move or jump, or "
          "use solve_with_older_factor");
  solve_with_last_factor(requests);
}

void Workspace::solve_with_older_factor(std::span<const Request> requests) {
  require(!embedding_, "the embedding takes no older factor");
  require(newton_->has_factor(), "solve_with_older_factor needs an earlier call of factorize()");
  if (!factorized_) newton_->follow_iterate(tolerance_);
  solve_with_last_factor(requests);
}

void Workspace::solve_with_last_factor(std::span<const Request> requests) {
  check_requests(requests, iterate_);
  const auto pass = [this](std::span<const Request> block) {
    if (!embedding_) return newton_->solve(block);
    const Ledger::Timer timer(ledger_, Phase::solve);
    embedding_->solve(block);
  };
  if (settings_.blocking) return pass(requests);
  // Given no request, the embedding solves for its tau column alone.
  if (embedding_) pass({});
  for (const Request& request : requests) pass({&request, 1});
}

ConstSpan Workspace::inverse_x() const {
  return newton_->inverse_x();
}

ConstSpan Workspace::inverse_z() const {
  return newton_->inverse_z();
}

std::pair<ConstSpan, ConstSpan> Workspace::present_inverses() const {
  if (factorized_) return {inverse_x(), inverse_z()};
  if (present_inverses_.empty()) {
    for (const ConstSpan side : {point().x(), point().z()}) {
      for (const double value : side) present_inverses_.push_back(1 / value);
    }
  }
  const ConstSpan both = present_inverses_;
  return {both.first(pairs()), both.last(pairs())};
}

void Workspace::leave_point() {
  factorized_ = false;
  present_inverses_.clear();
}

void Workspace::update_iterate() {
  iterate_.update();
  ledger_.count_flops_of_products(iterate_.form.by_rows, 2);
}

double Workspace::factor_cost() const {
  analyse_counted(kkt_, ledger_);
  return kkt_.factor_cost();
}

void Workspace::multiply_by_transpose_of(const SparseMatrix& matrix, ConstSpan vector, Span result) {
  require(std::ssize(vector) == matrix.rows && std::ssize(result) == matrix.columns(),
          "a product with A is between a vector by row and one by column, the free ones first");
  require(!lies_within(vector, result) && !lies_within(result, vector),
          "a product would overwrite its own factor");
  for_each_column_product(matrix, kkt_.threads(), vector.data(),
                          [=](int k, double product) { result[k] = product; });
  ledger_.count_flops_of_products(matrix);
  ledger_.has_multiplied = true;
}

void Workspace::multiply(ConstSpan columns, Span result) {
  multiply_by_transpose_of(iterate_.form.by_rows, columns, result);
}

void Workspace::multiply_transposed(ConstSpan rows, Span result) {
  multiply_by_transpose_of(iterate_.form.by_columns, rows, result);
}

void Workspace::move(const Point& direction, StepLengths steps) {
  const Ledger::Timer timer(ledger_, Phase::other);
  // The two parts share tau. A method that chose the embedding itself is trusted to know.
  const bool moved = iterate_.embedded && settings_.formulation == FormulationChoice::embedding;
  require(!moved || !std::islessgreater(steps.primal, steps.dual),
          "on the embedding the primal and the dual step must be equal: use take_step");
  leave_point();
  ++ledger_.moves;
  const double mu_before = mu();
  iterate_.point.add(direction, steps.primal, steps.dual);
  update_iterate();
  ledger_.path_length += step_path_length(point(), direction, steps, mu() / mu_before);
}

void Workspace::jump(const Point& point) {
  const Ledger::Timer timer(ledger_, Phase::other);
  point.require_shape_of(iterate_.point);
  leave_point();
  ++ledger_.jumps;
  iterate_.point = point;
  update_iterate();
}

const ModelMap& Workspace::model_map() const {
  require(model_map_ != nullptr, "this Workspace was made without a model");
  return *model_map_;
}

Solution Workspace::to_model(const Point& point) const {
  point.require_shape_of(iterate_.point);
  const double tau = iterate_.embedded ? point.x().back() : 1;
  Vector x(iterate_.form.columns()), y(iterate_.form.rows());
  assign_scaled(x, 1 / tau, ConstSpan(point.primal).first(x.size()));
  assign_scaled(y, 1 / tau, point.y());
  return model_map().to_model(x, y);
}

Point Workspace::from_model(ConstSpan values, ConstSpan duals) const {
  return as_point(iterate_, model_map().from_model(values, duals));
}

void Workspace::count_safeguard(std::string_view name) {
  ledger_.count_safeguard(name);
}

void Workspace::count_event(std::string_view name) {
  ledger_.count_event(name);
}

void Workspace::count_event(std::string_view name, int amount) {
  require(amount >= 0, "the amount of an event must not be negative");
  ledger_.count_event(name, amount);
}

void Workspace::record(std::string_view name, double value) {
  const auto known = std::ranges::find(ledger_.recorded, name, &Recorded::name);
  if (known != ledger_.recorded.end()) {
    known->value = value;
    return;
  }
  require(is_plain_name(name), "the name of a recorded number is made of letters, digits, '-', '_' and '.'");
  if (is_trace_column(name))
    throw std::logic_error("a trace has a column '" + std::string(name) +
                           "' already: record under another name");
  ledger_.recorded.push_back({std::string(name), value});
}

void Workspace::declare_factorizations(int count) {
  require(count >= 0, "a count of factorizations must not be negative");
  ledger_.count_event(kDeclaredFactorizations, count);
  ledger_.work.factorizations += count;
}

void Workspace::declare_solves(int count) {
  require(count >= 0, "a count of solves must not be negative");
  ledger_.count_event(kDeclaredSolves, count);
  ledger_.work.solves += count;
  ledger_.declared_solves += count;
}

void Workspace::declare_flops(double count) {
  require(count >= 0 && std::isfinite(count), "a count of flops must be finite and not negative");
  ledger_.count_event(kDeclaredFlops);
  ledger_.work.flops += count;
}

StepRegion* Workspace::wanted_step_region() {
  if (ledger_.iterations != settings_.region_iteration) return nullptr;
  return &ledger_.step_region.emplace(StepRegion{ledger_.iterations, 0, 0, {}});
}

}  // namespace ipmbench
