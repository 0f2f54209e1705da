// CHOLMOD is loaded at its first use, so that no other solve waits for it or depends on its BLAS.
#include "ipmbench/solvers/linalg/backends/backend_registry.hpp"
#include "ipmbench/support/input_error.hpp"

#if __has_include(<cholmod.h>)

#include <cholmod.h>
#include <omp.h>
#include <pthread.h>

#include <algorithm>
#include <mutex>

#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/support/shared_library.hpp"

namespace ipmbench {
namespace {

// Holds a number of a library at a value while it lives, unless the library lacks the two functions.
class HeldSetting {
 public:
  HeldSetting(int (*get)(), void (*set)(int), int value) {
    if (get == nullptr || set == nullptr || (before_ = get()) == value) return;
    set_ = set;
    set(value);
  }
  HeldSetting(const SharedLibrary& library, const char* getter, const char* setter, int value)
      : HeldSetting(library.find<int()>(getter), library.find<void(int)>(setter), value) {}
  HeldSetting(const HeldSetting&) = delete;
  HeldSetting& operator=(const HeldSetting&) = delete;
  ~HeldSetting() {
    if (set_ != nullptr) set_(before_);
  }

 private:
  void (*set_)(int) = nullptr;
  int before_ = 0;
};

class CholmodLibrary {
  // The version is that of the header, whose structures the library must share.
  SharedLibrary library_{"libcholmod.so." + std::to_string(CHOLMOD_MAIN_VERSION)};

 public:
  static CholmodLibrary& get() {
    static CholmodLibrary library;
    return library;
  }
  std::string obstacle() const { return library_.obstacle("libsuitesparse-dev"); }

  decltype(&cholmod_start) start = library_.need<decltype(cholmod_start)>("cholmod_start");
  decltype(&cholmod_finish) finish = library_.need<decltype(cholmod_finish)>("cholmod_finish");
  decltype(&cholmod_analyze) analyze = library_.need<decltype(cholmod_analyze)>("cholmod_analyze");
  decltype(&cholmod_factorize) factorize = library_.need<decltype(cholmod_factorize)>("cholmod_factorize");
  decltype(&cholmod_solve2) solve = library_.need<decltype(cholmod_solve2)>("cholmod_solve2");
  decltype(&cholmod_free_factor) free_factor =
      library_.need<decltype(cholmod_free_factor)>("cholmod_free_factor");
  decltype(&cholmod_free_dense) free_dense =
      library_.need<decltype(cholmod_free_dense)>("cholmod_free_dense");

  /// CHOLMOD asks OpenMP for four threads whatever the user said, and its BLAS may have more. The ledger
  /// would count none of their time. Calls take turns, since a serial OpenBLAS must not be entered by two
  /// threads.
  template <class Call>
  void on_this_thread(Call call) {
    const std::scoped_lock lock(blas_);
    // A program with its own copy of OpenMP may lend that to CHOLMOD.
    const HeldSetting own_openmp(omp_get_max_active_levels, omp_set_max_active_levels, 0);
    const HeldSetting openmp(library_, "omp_get_max_active_levels", "omp_set_max_active_levels", 0);
    const HeldSetting blas(library_, "openblas_get_num_threads", "openblas_set_num_threads", 1);
    call();
  }

 private:
  std::mutex blas_;

  // A child that was forked during another thread's call would inherit a mutex that nobody unlocks.
  CholmodLibrary() {
    pthread_atfork([] { get().blas_.lock(); }, [] { get().blas_.unlock(); }, [] { get().blas_.unlock(); });
  }
};

// CHOLMOD's factorization under our ordering, to show whether a result depends on whose factor it is.
class CholmodBackend final : public TriangleBackend {
 public:
  explicit CholmodBackend(const KktMatrix& matrix) : TriangleBackend(matrix) {
    library_.start(&common_);
    common_.print = 0;
    common_.nmethods = 1;
    common_.method[0].ordering = CHOLMOD_NATURAL;
    common_.postorder = 0;
    common_.quick_return_if_not_posdef = 1;
    // The supernodal code is L L' only, and kept columns have negative pivots.
    if (!matrix.kept.empty()) common_.supernodal = CHOLMOD_SIMPLICIAL;
    if (matrix.size() == 0) return;
    cholmod_sparse pattern = view();
    factor_ = library_.analyze(&pattern, &common_);
    if (factor_ != nullptr) return;
    const int status = common_.status;
    library_.finish(&common_);
    throw_on_error(status);
  }
  CholmodBackend(const CholmodBackend&) = delete;
  CholmodBackend& operator=(const CholmodBackend&) = delete;
  ~CholmodBackend() override {
    for (cholmod_dense** dense : {&solution_, &work_, &more_work_}) library_.free_dense(dense, &common_);
    library_.free_factor(&factor_, &common_);
    library_.finish(&common_);
  }

  void solve(Span x) override { solve_columns(x, 1); }

  void solve_block(Span x, int count) override {
    const std::size_t size = x.size() / kBlockWidth;
    block_.resize(size * count);
    for (int side = 0; side < count; ++side) {
      for (std::size_t i = 0; i < size; ++i) block_[side * size + i] = x[i * kBlockWidth + side];
    }
    solve_columns(block_, count);
    for (int side = 0; side < count; ++side) {
      for (std::size_t i = 0; i < size; ++i) x[i * kBlockWidth + side] = block_[side * size + i];
    }
  }

 private:
  static void throw_on_error(int status) {
    if (status == CHOLMOD_OUT_OF_MEMORY) throw FactorError(Status::memory_limit, "CHOLMOD ran out of memory");
    if (status == CHOLMOD_TOO_LARGE) throw FactorError::index_overflow("CHOLMOD's factor");
    if (status < CHOLMOD_OK)
      throw FactorError(Status::numerical_failure, "CHOLMOD failed with error " + std::to_string(status));
  }

  // CHOLMOD only reads it.
  cholmod_sparse view() const {
    cholmod_sparse sparse{};
    sparse.nrow = sparse.ncol = lower().rows;
    sparse.nzmax = lower().nonzeros();
    sparse.p = const_cast<int*>(lower().start.data());
    sparse.i = const_cast<int*>(lower().index.data());
    sparse.x = const_cast<double*>(lower().value.data());
    sparse.stype = -1;
    sparse.itype = CHOLMOD_INT;
    sparse.xtype = CHOLMOD_REAL;
    sparse.dtype = CHOLMOD_DOUBLE;
    sparse.sorted = sparse.packed = 1;
    return sparse;
  }

  bool factorize_lower() override {
    cholmod_sparse matrix = view();
    library_.on_this_thread([&] { library_.factorize(&matrix, factor_, &common_); });
    throw_on_error(common_.status);
    return factor_->minor == factor_->n;
  }

  void solve_columns(Span x, int count) {
    if (x.empty()) return;
    cholmod_dense sides{};
    sides.nrow = sides.d = x.size() / count;
    sides.ncol = count;
    sides.nzmax = x.size();
    sides.x = x.data();
    sides.xtype = CHOLMOD_REAL;
    sides.dtype = CHOLMOD_DOUBLE;
    library_.on_this_thread([&] {
      library_.solve(CHOLMOD_A, factor_, &sides, nullptr, &solution_, nullptr, &work_, &more_work_, &common_);
    });
    throw_on_error(common_.status);
    std::copy_n(static_cast<const double*>(solution_->x), x.size(), x.begin());
  }

  CholmodLibrary& library_ = CholmodLibrary::get();
  cholmod_common common_{};
  cholmod_factor* factor_ = nullptr;
  cholmod_dense *solution_ = nullptr, *work_ = nullptr, *more_work_ = nullptr;
  Vector block_;
};

}  // namespace

std::string cholmod_obstacle() {
  return CholmodLibrary::get().obstacle();
}

std::unique_ptr<Backend> create_cholmod_backend(const KktMatrix& matrix) {
  return std::make_unique<CholmodBackend>(matrix);
}

}  // namespace ipmbench

#else

namespace ipmbench {

std::string cholmod_obstacle() {
  return "the program was built without cholmod.h; Debian's libsuitesparse-dev brings it";
}

std::unique_ptr<Backend> create_cholmod_backend(const KktMatrix& /*matrix*/) {
  throw InputError(cholmod_obstacle());
}

}  // namespace ipmbench

#endif
