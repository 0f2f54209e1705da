#include "ipmbench/solvers/linalg/ordering/ordering.hpp"

#include <gtest/gtest.h>

#include <sys/wait.h>
#include <unistd.h>
#include <algorithm>
#include <cmath>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <future>
#include <numeric>
#include <thread>

#include "ipmbench/instances/generate.hpp"
#include "ipmbench/solvers/linalg/factor/schedule.hpp"
#include "ipmbench/solvers/linalg/factor/sparse_columns.hpp"
#include "ipmbench/solvers/linalg/kkt/kkt_graph.hpp"
#include "ipmbench/solvers/linalg/kkt/kkt_system.hpp"
#include "ipmbench/solvers/linalg/ordering/minimum_fill.hpp"
#include "ipmbench/solvers/linalg/simd.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "random_lp.hpp"

namespace ipmbench {
namespace {

constexpr int kNoLimit = 1 << 30;

// Slacks, a column for each edge of a cube of points, and some columns of `length` nearby points.
SparseMatrix cube_matrix(int side, int extra_columns = 0, int length = 0) {
  const int points = side * side * side;
  Dice dice(side);
  std::vector<MatrixEntry> entries;
  int column = 0;
  for (int i = 0; i < points; ++i) {
    entries.push_back({i, column++, 1});
    for (const int step : {1, side, side * side}) {
      if (i / step % side == side - 1) continue;
      entries.push_back({i, column, dice.real(1, 2)});
      entries.push_back({i + step, column++, -1});
    }
  }
  for (int k = 0; k < extra_columns; ++k, ++column) {
    const int first = dice.between(0, points - 3 * length);
    for (int e = 0; e < length; ++e)
      entries.push_back({first + 3 * e + dice.between(0, 2), column, dice.real(-1, 1)});
  }
  return matrix_from_entries(points, column, entries);
}

// Slacks beside `columns` random columns, each with up to `length` entries.
SparseMatrix scattered_matrix(Dice& dice, int rows, int columns, int length) {
  std::vector<MatrixEntry> entries;
  for (int j = 0; j < columns; ++j) {
    for (int k = dice.between(1, length); k > 0; --k)
      entries.push_back({dice.between(0, rows - 1), j, dice.real(1, 2)});
  }
  for (int i = 0; i < rows; ++i) entries.push_back({i, columns + i, 1});
  return matrix_from_entries(rows, columns + rows, entries);
}

Pattern graph_of(const SparseMatrix& columns, int limit = kNoLimit) {
  return kkt_graph(columns, transpose(columns), limit, HUGE_VAL).value_or(Pattern{});
}

TEST(MinimumFill, GivesAPermutationThatKeepsTheStages) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    const int size = dice.between(1, 100);
    const Pattern graph = graph_of(scattered_matrix(dice, size, dice.between(0, 150), dice.between(2, 8)));
    std::vector<int> stage(size), nodes(size);
    for (int& own : stage) own = dice.between(0, static_cast<int>(seed % 3));
    std::iota(nodes.begin(), nodes.end(), 0);
    const std::vector<int> order = minimum_fill_order(graph, stage);
    ASSERT_TRUE(std::ranges::is_permutation(order, nodes)) << seed;
    EXPECT_TRUE(std::ranges::is_sorted(order, {}, [&](int node) { return stage[node]; })) << seed;
  }
}

TEST(MinimumFill, AndMultisectionBeatAmdOnACube) {
  const Pattern graph = graph_of(cube_matrix(14));
  const double amd = order_by_amd(graph).flops;
  EXPECT_LT(eliminate(graph, minimum_fill_order(graph)).flops, 0.9 * amd);
  EXPECT_FALSE(order_by_minimum_fill(graph, 1000)) << "it should give up at its budget";
  EXPECT_LT(order_by_multisection(graph, order_by_metis(graph, 1), 16).flops, 0.9 * amd);
}

TEST(KktGraph, AStarHasTheFillOfItsClique) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    Dice dice(seed);
    const SparseMatrix columns = scattered_matrix(dice, 50, 30, 9);
    std::vector<int> kept;
    for (int j = 0; j < columns.columns(); ++j) {
      if (columns.column_length(j) > 6) kept.push_back(j);
    }
    const Elimination full = order_by_amd(graph_of(columns, 6));
    EXPECT_EQ(eliminate(star_graph(columns, kept, full.order), full.order).below, full.below) << seed;
  }
}

TEST(KktPlan, ADualCostsAboutWhatItsPrimalDoes) {
  Dice dice(3);
  const int rows = 150, structural = 1200;
  const SparseMatrix primal = scattered_matrix(dice, rows, structural, 5);
  std::vector<MatrixEntry> entries;
  for (int j = 0; j < structural; ++j) {
    for (int p = primal.start[j]; p < primal.start[j + 1]; ++p)
      entries.push_back({j, primal.index[p], primal.value[p]});
    entries.push_back({j, rows + j, 1});
  }
  const SparseMatrix dual = matrix_from_entries(structural, rows + structural, entries);
  const auto flops = [](const SparseMatrix& a, LinearSystem system) {
    return plan_kkt(a, transpose(a), {.system = system}).elimination.flops;
  };
  EXPECT_LT(flops(dual, LinearSystem::automatic), 1.3 * flops(primal, LinearSystem::automatic));
  EXPECT_GT(flops(dual, LinearSystem::normal), 10 * flops(dual, LinearSystem::automatic));
}

TEST(KktSystem, SolvesWhenOnlyDenseColumnsMakeTheRowsIndependent) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    // The arcs of a ring have rank one less than its nodes, and no row has a slack.
    constexpr int kRows = 300;
    Dice dice(seed);
    std::vector<MatrixEntry> entries;
    for (int i = 0; i < kRows; ++i) {
      entries.insert(entries.end(), {{i, i, 1},
                                     {(i + 1) % kRows, i, -1},
                                     {i, kRows, dice.real(1, 2)},
                                     {i, kRows + 1, dice.real(-1, 1)}});
    }
    const SparseMatrix columns = matrix_from_entries(kRows, kRows + 2, entries);
    const SparseMatrix rows = transpose(columns);
    KktSystem kkt(columns, rows, plan_kkt(columns, rows, {}), 1);
    ASSERT_EQ(kkt.kept().size(), 2);
    for (double& theta : kkt.theta()) theta = dice.real(0.1, 10);
    kkt.assemble();
    kkt.factorize();
    Vector g(kRows + 2), r(kRows), dx = g, dy = r;
    for (double& entry : r) entry = dice.real(0, 1);
    kkt.solve(KktVectors<double>{g.data(), r.data(), dx.data(), dy.data()});
    const double size = norm(r);
    for (const MatrixEntry& entry : entries) r[entry.row] -= entry.value * dx[entry.column];
    EXPECT_LT(norm(r), 1e-4 * size) << seed;
  }
}

// dx of a block of three right-hand sides and of a single one, each checked against A dx = r.
std::vector<double> checked_solutions(const SparseMatrix& columns, const Settings& options) {
  const SparseMatrix rows = transpose(columns);
  KktSystem kkt(columns, rows, plan_kkt(columns, rows, options), options);
  Dice dice(1);
  for (double& theta : kkt.theta()) theta = dice.real(0.1, 10);
  kkt.assemble();
  kkt.factorize();
  std::vector<double> all;
  const auto solve_for = [&]<class T>(const T* /*kind*/, int count) {
    AlignedVector<double> g(kLanesOf<T> * columns.columns()), r(kLanesOf<T> * columns.rows), dx = g, dy = r;
    for (Vector* side : {&g, &r}) {
      for (std::size_t i = 0; i < side->size(); ++i)
        (*side)[i] = static_cast<int>(i % kLanesOf<T>) < count ? dice.real(-1, 1) : 0;
    }
    const auto as_lanes = [](Vector& vector) { return reinterpret_cast<T*>(vector.data()); };
    kkt.solve(KktVectors<T>{as_lanes(g), as_lanes(r), as_lanes(dx), as_lanes(dy), count});
    for (int j = 0; j < columns.columns(); ++j) {
      for (int p = columns.start[j]; p < columns.start[j + 1]; ++p) {
        for (int side = 0; side < count; ++side)
          r[kLanesOf<T> * columns.index[p] + side] -= columns.value[p] * dx[kLanesOf<T> * j + side];
      }
    }
    EXPECT_LT(norm(r), 1e-8) << count;
    all.insert(all.end(), dx.begin(), dx.end());
  };
  solve_for(static_cast<double*>(nullptr), 1);
  solve_for(static_cast<Lanes*>(nullptr), 3);
  return all;
}

TEST(KktSystem, GivesTheSameBitsOnAnyNumberOfThreads) {
  // Large enough that assembly, subtrees, both kinds of solves and the products are all shared out.
  const SparseMatrix columns = cube_matrix(20, 200, 40);
  const KktPlan plan = plan_kkt(columns, transpose(columns), {.ordering = Ordering::metis});
  ASSERT_TRUE(schedule_solves(lay_out_factor(plan.graph, plan.elimination)).halves);
  for (const LinearSystem system : {LinearSystem::automatic, LinearSystem::augmented}) {
    const Ordering ordering = system == LinearSystem::automatic ? Ordering::automatic : Ordering::metis;
    const std::vector<double> serial = checked_solutions(columns, {.ordering = ordering, .system = system});
    for (const int threads : {2, 3}) {
      EXPECT_TRUE(serial ==
                  checked_solutions(columns, {.ordering = ordering, .system = system, .threads = threads}))
          << threads;
    }
  }
}

TEST(SparseColumns, TwoThreadsGiveTheSameBits) {
  const SparseMatrix columns = cube_matrix(24);
  const KktPlan plan = plan_kkt(columns, transpose(columns), {.ordering = Ordering::metis});
  const FactorLayout layout = lay_out_factor(plan.graph, plan.elimination);
  const SolveSchedule schedule = schedule_solves(layout);
  const auto factored = [&](int threads) {
    const SparseColumns sparse(layout, schedule, threads);
    EXPECT_EQ(sparse.is_shared(), threads > 1);
    Dice dice(1);
    Vector values(layout.value_count);
    for (double& value : values) value = dice.real(-1, 1);
    for (const Offset place : layout.diagonal) values[place] = 100;
    const Vector zeros(layout.size());
    Pivots pivots{Vector(layout.size(), 1.0), zeros, zeros, zeros};
    sparse.factorize(values.data(), pivots);
    return values;
  };
  EXPECT_TRUE(factored(1) == factored(2));
}

// NOLINTBEGIN(cert-msc*, concurrency-mt-unsafe): the process's generator is the subject.
TEST(Metis, LeavesTheHostsRandAndHandlersAlone) {
  const Pattern graph = graph_of(cube_matrix(12));
  const std::vector<int> alone = order_by_metis(graph, 1).order;
  EXPECT_NE(order_by_metis(graph, 2).order, alone) << "the order should depend on random numbers";

  struct sigaction own = {}, before = {};
  own.sa_sigaction = [](int, siginfo_t*, void*) {};
  own.sa_flags = SA_SIGINFO;
  sigaction(SIGTERM, &own, &before);

  std::srand(5);
  const std::array drawn = {std::rand(), std::rand()};
  std::srand(5);
  EXPECT_EQ(std::rand(), drawn[0]);
  EXPECT_EQ(order_by_metis(graph, 1).order, alone);
  EXPECT_EQ(std::rand(), drawn[1]);

  struct sigaction after = {};
  sigaction(SIGTERM, &before, &after);
  EXPECT_EQ(after.sa_sigaction, own.sa_sigaction);
  EXPECT_TRUE(after.sa_flags & SA_SIGINFO);
}
// NOLINTEND(cert-msc*, concurrency-mt-unsafe)

TEST(Metis, HoldsASigtermBackUntilTheHostsHandlerHasReturned) {
  static volatile std::sig_atomic_t received = 0;
  const Pattern graph = graph_of(cube_matrix(20));
  const std::vector<int> alone = order_by_metis(graph, 1).order;
  const auto before = std::signal(SIGTERM, [](int) { received = 1; });
  std::atomic<bool> ended = false;
  std::thread sender([&, target = pthread_self()] {
    do {
      pthread_kill(target, SIGTERM);
      std::this_thread::sleep_for(std::chrono::microseconds(200));
    } while (!ended);
  });
  EXPECT_NO_THROW(EXPECT_EQ(order_by_metis(graph, 1).order, alone));
  ended = true;
  sender.join();
  std::signal(SIGTERM, before);
  EXPECT_EQ(received, 1);
}

TEST(Threads, WorkInAChildThatIsForkedAfterAThreadedSolve) {
  const Model model = generate_model("staircase:periods=60");
  const auto run = [&] { return solve(model, "auto", {.ordering = Ordering::metis, .threads = 2}); };
  const double objective = run().objective;
  const pid_t child = fork();
  if (child == 0) {
    alarm(120);  // A child that hangs fails the test.
    _exit(run().objective == objective ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
  EXPECT_EQ(run().objective, objective);
}

TEST(Metis, ConcurrentSolvesGiveTheSerialRecords) {
  const Model model = generate_model("staircase:periods=60");
  const auto run = [&] { return solve(model, "auto", {.ordering = Ordering::metis}); };
  const Outcome serial = run();
  ASSERT_EQ(serial.status, Status::optimal);
  auto other = std::async(std::launch::async, run);
  for (const Outcome& outcome : {run(), other.get()}) {
    EXPECT_EQ(outcome.factor_flops, serial.factor_flops);
    EXPECT_EQ(outcome.iterations, serial.iterations);
    EXPECT_EQ(outcome.solution.values, serial.solution.values);
  }
}

}  // namespace
}  // namespace ipmbench
