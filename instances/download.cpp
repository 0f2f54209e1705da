#include "ipmbench/instances/download.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <optional>
#include <thread>

#include <fmt/core.h>

#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/run_program.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

constexpr int kDownloadTries = 5;
constexpr int kLongestWaitSeconds = 60;

/// Of the last response, since redirections come before it.
struct ResponseHead {
  int status = 0;  ///< 0 if no server answered.
  std::optional<int> retry_after;
};

std::optional<int> number_after(std::string_view line, char separator) {
  const std::string_view rest = trim_blanks(line.substr(line.find(separator) + 1));
  unsigned short value = 0;
  if (std::from_chars(rest.data(), rest.data() + rest.size(), value).ec != std::errc()) return std::nullopt;
  return value;
}

ResponseHead parse_response_head(std::string_view headers) {
  ResponseHead head;
  for (const std::string_view line : split_at(headers, '\n')) {
    if (line.starts_with("HTTP/")) head = {number_after(line, ' ').value_or(0), std::nullopt};
    if (to_upper_case(line).starts_with("RETRY-AFTER:")) head.retry_after = number_after(line, ':');
  }
  return head;
}

/// Not curl's own --retry, which would also wait where there is no network at all, and would leave the
/// bytes of a broken transfer in its output.
bool is_transient(int exit_code, const ResponseHead& head) {
  constexpr int kHttpError = 22, kTimedOut = 28;
  constexpr std::array kBusyStatuses = {408, 429, 500, 502, 503, 504};
  // An HTTP/2 fault, a short body, an empty reply, a failed send or receive, a reset HTTP/2 stream.
  constexpr std::array kBrokenTransfers = {16, 18, 52, 55, 56, 92};
  if (exit_code == kHttpError) return std::ranges::count(kBusyStatuses, head.status) > 0;
  if (exit_code == kTimedOut) return head.status != 0;
  return std::ranges::count(kBrokenTransfers, exit_code) > 0;
}

}  // namespace

std::string download(const std::string& address) {
  if (!find_program("curl")) throw InputError("it needs the program curl");
  const TemporaryFolder folder;
  for (int tries = 1;; ++tries) {
    const std::filesystem::path headers = folder.write("headers", "");
    // --disable must come first; without it a .curlrc could add to the output or send it elsewhere. The
    // timeouts end the wait where there is no network, or where a transfer stalls.
    ProgramResult curl =
        run_program({"curl", "--disable", "--fail", "--silent", "--show-error", "--location", "--globoff",
                     "--connect-timeout", "5", "--speed-limit", "100", "--speed-time", "15", "--max-filesize",
                     "268435456", "--dump-header", headers, "--url", address});
    if (curl.exit_code == 0) return std::move(curl.output);
    const ResponseHead head = parse_response_head(read_file(headers));
    const int wait = head.retry_after.value_or(1 << (tries - 1));
    const std::string_view cause = trim_blanks(curl.errors);
    if (!is_transient(curl.exit_code, head)) throw InputError(std::string(cause));
    if (tries == kDownloadTries) throw InputError(fmt::format("{}, in the last of {} tries", cause, tries));
    if (wait > kLongestWaitSeconds) {
      throw InputError(fmt::format("{}, and the server asks to wait for {} seconds", cause, wait));
    }
    std::this_thread::sleep_for(std::chrono::seconds(wait));
  }
}

}  // namespace ipmbench
