#include "ipmbench/solvers/driver/presolved_map.hpp"

#include "ipmbench/support/require.hpp"

namespace ipmbench {

PresolvedMap::PresolvedMap(const ShuffledModel& models, const Presolved& presolved, const StandardForm& form)
    : restore([&presolved, &form](const PrimalDual& found, Meaning meaning) {
        return presolved.restore(to_model_space(form, found.x, found.y, meaning), meaning);
      }),
      models_(models),
      presolved_(presolved),
      form_(form) {}

Solution PresolvedMap::to_model(ConstSpan x, ConstSpan y) const {
  return checked_point(models_, restore({{x.begin(), x.end()}, {y.begin(), y.end()}, {}}, Meaning::point));
}

PrimalDual PresolvedMap::from_model(ConstSpan values, ConstSpan duals) const {
  const Model& model = models_.original();
  require(std::ssize(values) == model.columns(),
          "from_model needs a value for each column of the user's model");
  require(std::ssize(duals) == model.rows(), "from_model needs a dual for each row of the user's model");
  PrimalDual point{{values.begin(), values.end()}, {duals.begin(), duals.end()}, {}};
  if (model.sense == Sense::maximize) assign_scaled(point.y, -1, point.y);
  models_.shuffle_columns(point.x);
  models_.shuffle_rows(point.y);
  return to_standard_space(form_, presolved_.reduce(std::move(point)));
}

}  // namespace ipmbench
