// A shared object that holds the whole library.
#include <ipmbench/ipmbench.hpp>

int run_plugin(int argc, char** argv) {
  return ipmbench::run_command_line(argc, argv);
}
