#pragma once

namespace ipmbench {

/// The whole `ipmbench` program; returns its exit code. A program that calls `register_method` first gets
/// its method in every command.
int run_command_line(int argc, char** argv);

}  // namespace ipmbench
