#include "ipmbench/instances/download.hpp"

#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/run_program.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {

std::string download(const std::string& address) {
  if (!find_program("curl")) throw InputError("it needs the program curl");
  const TemporaryFolder folder;
  // --disable must come first; without it a .curlrc could add to the output or send it elsewhere. The
  // timeouts end the wait where there is no network, or where a transfer stalls. Only in a file can curl take
  // back the bytes of a stalled transfer.
  const ProgramResult curl = run_program({"curl",
                                          "--disable",
                                          "--fail",
                                          "--silent",
                                          "--show-error",
                                          "--location",
                                          "--globoff",
                                          "--connect-timeout",
                                          "5",
                                          "--speed-limit",
                                          "100",
                                          "--speed-time",
                                          "15",
                                          "--max-filesize",
                                          "268435456",
                                          "--retry",
                                          "4",
                                          "--retry-delay",
                                          "2",
                                          "--retry-max-time",
                                          "60",
                                          "--output",
                                          folder / "download",
                                          "--url",
                                          address});
  if (curl.exit_code != 0) throw InputError(std::string(split_at(trim_blanks(curl.errors), '\n').back()));
  return read_file(folder / "download");
}

}  // namespace ipmbench
