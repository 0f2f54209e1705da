#pragma once

namespace ipmbench {

class Workspace;

/// The driver's way to the tolerance that is in force. A method sees only a copy, Workspace::tolerance.
struct StoppingTolerance {
  /// Throws std::logic_error if the method has written to its copy.
  static double of(const Workspace& work);
  static void set(Workspace& work, double tolerance);
};

}  // namespace ipmbench
