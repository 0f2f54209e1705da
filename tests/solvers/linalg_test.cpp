#include <gtest/gtest.h>

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <cmath>

#include "ipmbench/instances/generate.hpp"
#include "random_lp.hpp"
#include "rig.hpp"

namespace ipmbench {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

// An identity beside random columns, of which the last `dense` are full.
SparseMatrix random_matrix(Dice& dice, int rows, int length, int dense) {
  std::vector<MatrixEntry> entries;
  const int columns = 3 * rows;
  for (int j = 0; j < columns; ++j) {
    if (j < rows) {
      entries.push_back({j, j, 1});
      continue;
    }
    const int count = j >= columns - dense ? 3 * rows : dice.between(1, length);
    for (int k = 0; k < count; ++k) entries.push_back({dice.between(0, rows - 1), j, dice.real(-1, 1)});
  }
  return matrix_from_entries(rows, columns, entries);
}

MatrixXd normal_matrix(const SparseMatrix& a, ConstSpan theta) {
  MatrixXd product = MatrixXd::Zero(a.rows, a.rows);
  for (int j = 0; j < a.columns(); ++j) {
    for (int p = a.start[j]; p < a.start[j + 1]; ++p) {
      for (int q = a.start[j]; q < a.start[j + 1]; ++q)
        product(a.index[p], a.index[q]) += theta[j] * a.value[p] * a.value[q];
    }
  }
  return product;
}

struct System {
  System(SparseMatrix matrix, const Settings& options, Dice& dice)
      : columns(std::move(matrix)),
        rows(transpose(columns)),
        plan(plan_kkt(columns, rows, options)),
        kkt(columns, rows, plan, options.threads) {
    for (double& theta : kkt.theta()) theta = std::pow(10, dice.real(-2, 2));
    kkt.assemble();
    kkt.factorize();
  }

  Vector solve(Vector r) {
    Vector g(columns.columns());
    Vector dx(g.size());
    Vector dy(r.size());
    kkt.solve(KktVectors<double>{g.data(), r.data(), dx.data(), dy.data()});
    return dy;
  }

  SparseMatrix columns, rows;
  KktPlan plan;
  KktSystem kkt;
};

TEST(Factorization, AgreesWithEigenOnRandomMatrices) {
  // From sparse columns alone to several full panels.
  for (const int size : {1, 2, 7, 8, 9, 33, 90, 170}) {
    for (const int length : {2, 3, 6}) {
      for (const Settings& options :
           {Settings{.ordering = Ordering::amd}, Settings{.ordering = Ordering::metis},
            Settings{.ordering = Ordering::rcm}, Settings{.ordering = Ordering::amf},
            Settings{.ordering = Ordering::multisection}, Settings{.system = LinearSystem::augmented}}) {
        Dice dice(size * 10 + length);
        System system(random_matrix(dice, size, length, length == 3 ? 1 : 0), options, dice);
        Vector r(size);
        for (double& entry : r) entry = dice.real(-1, 1);
        const VectorXd expected =
            normal_matrix(system.columns, system.kkt.theta()).llt().solve(VectorXd::Map(r.data(), size));
        EXPECT_LT(relative_difference(system.solve(r), {expected.data(), r.size()}), 1e-9)
            << size << ' ' << length;
      }
    }
  }
}

TEST(Factorization, CountsTheFillOfEigensFactor) {
  Dice dice(4);
  const System system(random_matrix(dice, 60, 3, 0), {.system = LinearSystem::normal}, dice);
  const std::vector<int>& order = system.plan.elimination.order;
  const MatrixXd permuted = normal_matrix(system.columns, Vector(180, 1.0))(order, order);
  const MatrixXd factor = permuted.llt().matrixL();
  EXPECT_EQ(system.plan.elimination.nonzeros, (factor.array() != 0).count());
}

TEST(Factorization, KeepsDenseColumnsOutOfTheFactor) {
  Dice dice(5);
  const System system(random_matrix(dice, 400, 1, 3), {}, dice);
  EXPECT_EQ(system.plan.kept.size(), 3);
  EXPECT_LT(system.plan.elimination.nonzeros, 5 * 400);
}

TEST(Factorization, OfAStaircaseGrowsLinearly) {
  const auto nonzeros = [](const char* spec) {
    return solve(generate_model(spec), "auto", {.iteration_limit = 1}).factor_nonzeros;
  };
  EXPECT_LT(nonzeros("staircase:periods=1000"), 11 * nonzeros("staircase:periods=100"));
}

TEST(Factorization, SolvesAConsistentSystemWithADependentRow) {
  Dice dice(6);
  const std::vector<MatrixEntry> entries = {{0, 0, 1}, {0, 1, 1}, {1, 1, 1}, {1, 2, 1},
                                            {2, 0, 1}, {2, 1, 2}, {2, 2, 1}};
  System system(matrix_from_entries(3, 3, entries), {}, dice);
  const Vector r = {1, 2, 3};
  const Vector dy = system.solve(r);
  const VectorXd image = normal_matrix(system.columns, system.kkt.theta()) * VectorXd::Map(dy.data(), 3);
  EXPECT_LT(relative_difference({image.data(), 3}, r), 1e-9);
}

TEST(Factorization, GivesTheSameBitsOnSeveralThreads) {
  const auto solution = [](int threads) {
    Dice dice(7);
    System system(random_matrix(dice, 700, 6, 0), {.threads = threads}, dice);
    EXPECT_GT(system.plan.elimination.flops, 1e7) << "too small to run in parallel";
    return system.solve(Vector(700, 1.0));
  };
  EXPECT_EQ(solution(1), solution(3));
}

TEST(NewtonSystem, BlockedSolvesEqualSingleOnes) {
  for (const Formulation formulation : {Formulation::direct, Formulation::embedding}) {
    Rig rig(random_lp(8, {.rows = 120, .columns = 200, .density = 0.05}).model, formulation, Start::mehrotra);
    Workspace& work = rig.work;
    work.factorize(1e-8);
    for (int count = 2; count <= 6; ++count) {
      Dice dice(count);
      std::vector<Point> directions(count, work.new_direction());
      std::vector<Vector> changes(count, work.new_change());
      std::vector<Request> requests;
      for (int k = 0; k < count; ++k) {
        for (double& change : changes[k]) change = dice.real(-1, 1) * work.mu();
        requests.emplace_back(directions[k], changes[k], 0.25 * k);
      }
      work.solve(requests);
      for (int k = 0; k < count; ++k) {
        Point single = work.new_direction();
        work.solve(single, changes[k], 0.25 * k);
        EXPECT_LT(relative_difference(directions[k].primal, single.primal), 1e-6);
        EXPECT_LT(relative_difference(directions[k].dual, single.dual), 1e-6);
      }
    }
  }
}

TEST(NewtonSystem, AFullStepRemovesEveryResidual) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    Rig rig(random_lp(seed).model, Formulation::direct);
    Workspace& work = rig.work;
    const Iterate before = work.iterate();
    Point direction = work.new_direction();
    work.factorize(1e-9);
    work.solve(direction, work.new_change(), 1);
    Point next = work.point();
    next.add(direction, 1);
    work.jump(next);
    EXPECT_LT(work.iterate().row_residual_norm, 1e-8 * before.row_residual_norm) << seed;
    EXPECT_LT(work.iterate().dual_residual_norm, 1e-8 * before.dual_residual_norm) << seed;
    EXPECT_LE(norm(work.iterate().upper_residual), 1e-8 * norm(before.upper_residual)) << seed;
  }
}

}  // namespace
}  // namespace ipmbench
