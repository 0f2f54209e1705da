#include "ipmbench/solvers/linalg/backend.hpp"

#include <gtest/gtest.h>

#include <Eigen/Core>
#include <Eigen/LU>
#include <atomic>
#include <cmath>
#include <filesystem>
#include <stdexcept>

#include "ipmbench/instances/eigen_model.hpp"
#include "ipmbench/instances/generate.hpp"
#include "ipmbench/solvers/linalg/backends/backend_registry.hpp"
#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/solvers/linalg/kkt/kkt_system.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "ipmbench/support/input_error.hpp"
#include "random_lp.hpp"

namespace ipmbench {
namespace {

class DenseBackend final : public TriangleBackend {
 public:
  using TriangleBackend::TriangleBackend;
  static inline std::atomic<int> factorizations = 0;

  void solve(Span x) override {
    Eigen::Map<Eigen::VectorXd> unknowns(x.data(), static_cast<Eigen::Index>(x.size()));
    unknowns = factor_.solve(Eigen::VectorXd(unknowns));
  }

 private:
  bool factorize_lower() override {
    Eigen::MatrixXd dense = Eigen::MatrixXd::Zero(lower().rows, lower().rows);
    for (int j = 0; j < lower().columns(); ++j) {
      for (int p = lower().start[j]; p < lower().start[j + 1]; ++p)
        dense(j, lower().index[p]) = dense(lower().index[p], j) = lower().value[p];
    }
    factor_.compute(dense);
    ++factorizations;
    return true;
  }

  Eigen::PartialPivLU<Eigen::MatrixXd> factor_;
};

class HopelessBackend final : public TriangleBackend {
 public:
  using TriangleBackend::TriangleBackend;
  void solve(Span /*x*/) override {}

 private:
  bool factorize_lower() override { return false; }
};

void register_test_backends() {
  [[maybe_unused]] static const bool kDone = [] {
    register_backend("dense", [](const KktMatrix& matrix) { return std::make_unique<DenseBackend>(matrix); });
    register_backend("hopeless",
                     [](const KktMatrix& matrix) { return std::make_unique<HopelessBackend>(matrix); });
    return true;
  }();
}

void expect_the_native_answers(const std::string& backend) {
  for (unsigned seed = 0; seed < 6; ++seed) {
    const Model model = random_lp(seed).model;
    const LinearSystem system = seed % 2 == 0 ? LinearSystem::normal : LinearSystem::augmented;
    const Outcome native = solve(model, "pcx-r", {.presolve = false, .system = system});
    const Outcome other = solve(model, "pcx-r", {.presolve = false, .system = system, .backend = backend});
    ASSERT_EQ(other.status, Status::optimal) << seed;
    EXPECT_NEAR(other.objective, native.objective, 1e-6 * (1 + std::abs(native.objective))) << seed;
    EXPECT_NEAR(other.iterations, native.iterations, 2) << seed;
    // The postponing methods solve in blocks.
    EXPECT_EQ(solve(model, "pcx-sn", {.system = system, .backend = backend}).status, Status::optimal) << seed;
  }
}

TEST(Backend, EigenGivesTheNativeAnswers) {
  expect_the_native_answers("eigen");
}

TEST(Backend, CholmodGivesTheNativeAnswers) {
  if (!cholmod_obstacle().empty()) GTEST_SKIP() << cholmod_obstacle();
  expect_the_native_answers("cholmod");
}

TEST(Backend, CholmodStartsNoThread) {
  if (!cholmod_obstacle().empty()) GTEST_SKIP() << cholmod_obstacle();
  const auto threads = [] {
    return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
  };
  const auto before = threads();
  EXPECT_EQ(solve(generate_model("random-dense:rows=400:variables=300"),
                  "mehrotra:backend=cholmod:system=normal:presolve=off")
                .status,
            Status::optimal);
  EXPECT_EQ(threads(), before);
}

TEST(Backend, ARegisteredOneDoesTheFactorizations) {
  register_test_backends();
  const int before = DenseBackend::factorizations;
  const Outcome outcome = solve(random_lp(1).model, "mehrotra", {.backend = "dense"});
  EXPECT_EQ(outcome.status, Status::optimal);
  EXPECT_GE(DenseBackend::factorizations - before, outcome.work.factorizations);
  EXPECT_GT(outcome.work.factorizations, 2);
}

TEST(Backend, OneThatAlwaysFailsIsReported) {
  register_test_backends();
  const Outcome outcome = solve(random_lp(1).model, "mehrotra", {.backend = "hopeless"});
  EXPECT_EQ(outcome.status, Status::numerical_failure);
  EXPECT_NE(outcome.message.find("backend cannot factor"), std::string::npos) << outcome.message;
}

TEST(Backend, AnUnknownNameListsTheChoices) {
  try {
    solve(random_lp(1).model, "auto", {.backend = "pardiso"});
    FAIL() << "no error";
  } catch (const InputError& error) {
    for (const char* word : {"pardiso", "native", "eigen", "cholmod"})
      EXPECT_NE(std::string(error.what()).find(word), std::string::npos) << error.what();
  }
}

TEST(Backend, RefusesTakenAndUnusableNames) {
  for (const char* name : {"native", "eigen", "", "a:b", "a,b"})
    EXPECT_THROW(register_backend(name, create_eigen_backend), InputError) << name;
}

TEST(KktSystem, RefusesCallsOutOfOrder) {
  const SparseMatrix columns = matrix_from_entries(1, 2, {{0, 0, 1}, {0, 1, 2}});
  const SparseMatrix rows = transpose(columns);
  EXPECT_THROW(plan_kkt(columns, columns, {}), std::logic_error);
  KktSystem kkt(columns, rows, plan_kkt(columns, rows, {}), 1);
  Vector g(2), r(1, 5.0), dx(2), dy(1);
  const KktVectors<double> vectors{g.data(), r.data(), dx.data(), dy.data()};
  EXPECT_THROW(kkt.factorize(), std::logic_error);
  kkt.theta() = {1, 1};
  kkt.assemble();
  EXPECT_THROW(kkt.solve(vectors), std::logic_error);
  kkt.factorize();
  EXPECT_THROW(kkt.factorize(), std::logic_error);
  kkt.solve(vectors);
  EXPECT_NEAR(dy[0], 1, 1e-14);
}

TEST(KktSystem, AFactorBeyondTheLimitNamesIt) {
  const Outcome outcome = solve(random_lp(1).model, "auto", {.presolve = false, .memory_limit = 8});
  EXPECT_EQ(outcome.status, Status::memory_limit);
  EXPECT_NE(outcome.message.find("the limit of"), std::string::npos) << outcome.message;
}

TEST(EigenModel, IsBuiltFromAnyStorage) {
  Eigen::SparseMatrix<double, Eigen::RowMajor> a(2, 3);
  a.insert(0, 0) = a.insert(0, 2) = a.insert(1, 2) = 1;
  a.insert(1, 1) = 2;
  a.insert(1, 0) = 0;
  const Model model = model_from_eigen(Eigen::Vector3d(1, 1, 3), a, Eigen::Vector2d(1, 4));
  EXPECT_EQ(model.matrix, matrix_from_entries(2, 3, {{0, 0, 1}, {1, 1, 2}, {0, 2, 1}, {1, 2, 1}}));
  EXPECT_EQ(matrix_from_eigen(a.transpose()), transpose(model.matrix));
  EXPECT_NEAR(solve(model, "auto").objective, 3, 1e-7);
  EXPECT_THROW(model_from_eigen(Eigen::Vector2d(1, 1), a, Eigen::Vector2d(1, 4)), InputError);
}

}  // namespace
}  // namespace ipmbench
