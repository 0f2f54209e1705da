#include "ipmbench/bench/command_line.hpp"

int main(int argc, char** argv) {
  return ipmbench::run_command_line(argc, argv);
}
