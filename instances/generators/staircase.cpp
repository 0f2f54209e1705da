#include <vector>

#include <fmt/core.h>

#include "ipmbench/instances/generators/generators.hpp"
#include "ipmbench/instances/model_builder.hpp"

// Production planning. In each period t, for each product p and resource r:
//   stock[t-1, p] + make[t, p] - stock[t, p] = demand[t, p]
//   sum over p of hours[p, r] make[t, p] - overtime[t, r] <= capacity[t, r]
namespace ipmbench {
namespace {

struct Use {
  int resource, hours;
};

struct Product {
  int demand = 0, cost = 0, holding_cents = 0;
  std::vector<Use> uses;
  int last_stock = -1;  ///< The column of the period before.
};

/// Also sums into `load` the hours that an average period asks of each resource.
Product draw_product(std::vector<int>& load, SeededDraws& draws) {
  Product product;
  product.demand = draws.between(20, 100);
  product.cost = draws.between(10, 50);
  product.holding_cents = draws.between(20, 200);
  for (int k = 0; k < 3; ++k) {
    const int resource = draws.between(0, static_cast<int>(load.size()) - 1);
    product.uses.push_back({resource, draws.between(1, 9)});
    load[resource] += product.uses.back().hours * product.demand;
  }
  return product;
}

void add_period(ModelBuilder& builder, int t, std::vector<Product>& products, const std::vector<int>& load,
                SeededDraws& draws) {
  std::vector<int> capacity_rows;
  for (int r = 0; r < std::ssize(load); ++r) {
    const int overtime =
        builder.add_column(draws.between(3, 8), 0, kInfinity, fmt::format("over{}_{}", t, r));
    const double capacity = static_cast<double>(load[r]) * draws.between(80, 120) / 100;
    capacity_rows.push_back(
        builder.add_row(-kInfinity, capacity, {{overtime, -1}}, fmt::format("cap{}_{}", t, r)));
  }
  for (int p = 0; p < std::ssize(products); ++p) {
    Product& product = products[p];
    const int make =
        builder.add_column(product.cost + draws.between(0, 4), 0, kInfinity, fmt::format("make{}_{}", t, p));
    const int stock = builder.add_column(product.holding_cents / 100.0, 0, 2 * product.demand,
                                         fmt::format("stock{}_{}", t, p));
    const int demand = draws.between(product.demand / 2, 3 * product.demand / 2);
    const int balance =
        builder.add_row(demand, demand, {{make, 1}, {stock, -1}}, fmt::format("bal{}_{}", t, p));
    if (product.last_stock >= 0) builder.add_entry(balance, product.last_stock, 1);
    product.last_stock = stock;
    for (const Use& use : product.uses) builder.add_entry(capacity_rows[use.resource], make, use.hours);
  }
}

}  // namespace

Model staircase_model(int periods, int products, int resources, SeededDraws& draws) {
  std::vector<int> load(resources);
  std::vector<Product> range(products);
  for (Product& product : range) product = draw_product(load, draws);
  ModelBuilder builder("staircase");
  for (int t = 0; t < periods; ++t) add_period(builder, t, range, load, draws);
  return builder.build();
}

}  // namespace ipmbench
