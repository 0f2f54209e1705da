#pragma once

#include <string>

namespace ipmbench {

/// A library that is loaded while the program runs, and stays. Linking it would slow the start of every
/// process, and most never need it.
class SharedLibrary {
 public:
  explicit SharedLibrary(std::string file);

  /// Null if the library or the function is missing.
  template <class Function>
  Function* find(const char* name) const {
    return reinterpret_cast<Function*>(symbol(name));
  }
  /// The same, for a function without which the library is of no use.
  template <class Function>
  Function* need(const char* name) {
    Function* const function = find<Function>(name);
    usable_ = usable_ && function != nullptr;
    return function;
  }

  /// Empty if all that was needed is there, or else a sentence that names the Debian package.
  std::string obstacle(const std::string& package) const;

 private:
  void* symbol(const char* name) const;

  std::string file_;
  void* handle_;
  bool usable_;
};

}  // namespace ipmbench
