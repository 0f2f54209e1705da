#pragma once

#include <stdexcept>
#include <thread>

#include "ipmbench/solvers/core/workspace.hpp"

namespace ipmbench::python {

/// What a Python method gets as its workspace. Python may keep it for ever, or hand it to another thread,
/// so it works only during a loan, on the lender's thread. The GIL guards its fields.
class LentWorkspace {
 public:
  class Loan {
   public:
    Loan(LentWorkspace& lent, Workspace& work) : lent_(lent) {
      lent.work_ = &work;
      lent.thread_ = std::this_thread::get_id();
    }
    ~Loan() { lent_.work_ = nullptr; }
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;

   private:
    LentWorkspace& lent_;
  };

  Workspace& get() const {
    if (work_ != nullptr && thread_ == std::this_thread::get_id()) return *work_;
    throw std::runtime_error("a Workspace works only during its method's begin or step, on that thread");
  }

 private:
  Workspace* work_ = nullptr;
  std::thread::id thread_;
};

}  // namespace ipmbench::python
