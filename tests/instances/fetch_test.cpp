#include <arpa/inet.h>
#include <gmock/gmock.h>
#include <sys/socket.h>
#include <unistd.h>

#include <atomic>
#include <map>
#include <thread>

#include "ipmbench/instances/suites.hpp"
#include "ipmbench/support/open_file.hpp"
#include "ipmbench/support/text.hpp"
#include "support/environment.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;

/// Holds a free loopback port, which refuses connections until someone listens on it.
class LoopbackPort {
 public:
  LoopbackPort() {
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    socklen_t size = sizeof address;
    auto* const generic = reinterpret_cast<sockaddr*>(&address);
    if (bind(descriptor(), generic, size) != 0 || getsockname(descriptor(), generic, &size) != 0)
      throw_system_error("bind", "a port");
    url_ = "http://127.0.0.1:" + std::to_string(ntohs(address.sin_port));
  }

  int descriptor() const { return socket_.descriptor(); }
  const std::string& url() const { return url_; }

 private:
  OpenFile socket_{socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), "a socket"};
  std::string url_;
};

/// Gives each path its stored responses in turn and then repeats the last; 404 to any other path.
class LoopbackServer {
 public:
  explicit LoopbackServer(std::multimap<std::string, std::string> responses)
      : responses_(std::move(responses)) {
    listen(port_.descriptor(), 4);
    thread_ = std::jthread([this] {
      for (int client = 0; (client = accept(port_.descriptor(), nullptr, nullptr)) >= 0;)
        answer(OpenFile(client, "a client"));
    });
  }
  ~LoopbackServer() { shutdown(port_.descriptor(), SHUT_RDWR); }

  const std::string& url() const { return port_.url(); }
  int requests() const { return requests_; }

 private:
  void answer(OpenFile client) {
    std::string request;
    for (char letter = 0; !request.ends_with("\r\n\r\n") && client.read(&letter, 1) == 1;) request += letter;
    ++requests_;
    const auto [first, end] = responses_.equal_range(std::string(split_at(request, ' ').at(1)));
    client.write(first != end ? first->second : "HTTP/1.0 404 Not Found\r\n\r\nno such file");
    if (std::distance(first, end) > 1) responses_.erase(first);
  }

  std::multimap<std::string, std::string> responses_;
  std::atomic<int> requests_ = 0;
  LoopbackPort port_;
  std::jthread thread_;
};

class Fetch : public ::testing::Test {
 protected:
  void SetUp() override {
    SKIP_WITHOUT_PROGRAM("curl");
    unsetenv("IPMBENCH_MIRROR");
    setenv("no_proxy", "127.0.0.1", 1);
  }

  Instance served_at(const std::string& path) const {
    return {"toys", "toy", "optimal", 0, sha256(text_), "toy.lp", server_.url() + path, ""};
  }

  const std::string text_ = "min\n x + y\nend\n", ok_ = "HTTP/1.0 200 OK\r\n";
  const std::string cut_short_ = ok_ + "Retry-After: 0\r\nContent-Length: 999\r\n\r\n" + text_;
  const std::string unavailable_ = "HTTP/1.0 503 Service Unavailable\r\nretry-after: 0\r\n\r\n";
  LoopbackServer server_{{{"/toys/toy.lp", ok_ + "\r\n" + text_},
                          {"/moved", "HTTP/1.0 302 Found\r\nLocation: /toys/toy.lp\r\n\r\n"},
                          {"/corrupt", ok_ + "\r\n" + text_ + "?"},
                          {"/short", cut_short_},
                          {"/busy", "HTTP/1.0 429 Too Many Requests\r\n\r\nslow down"},
                          {"/busy", unavailable_},
                          {"/busy", ok_ + "\r\n" + text_},
                          {"/down", unavailable_},
                          {"/later", "HTTP/1.0 429 Too Many Requests\r\nRetry-After: 3600\r\n\r\n"}}};
  TemporaryFolder folder_;
  DataSource source_{folder_.path()};
};

TEST_F(Fetch, DownloadsOnceAndThenUsesTheFile) {
  int announced = 0;
  source_.on_download = [&](const Instance&) { ++announced; };
  EXPECT_EQ(fetch_instance(served_at("/toys/toy.lp"), source_), folder_ / "toys/toy.lp");
  EXPECT_EQ(load_instance(served_at("/toys/toy.lp"), source_).columns(), 2);
  EXPECT_EQ(server_.requests(), 1);
  EXPECT_EQ(announced, 1);
}

TEST_F(Fetch, FollowsARedirection) {
  EXPECT_EQ(read_file(fetch_instance(served_at("/moved"), source_)), text_);
}

TEST_F(Fetch, PrefersAMirror) {
  source_.mirror = server_.url();
  EXPECT_EQ(read_file(fetch_instance(served_at("/corrupt"), source_)), text_);
}

TEST_F(Fetch, AFailureIsNamedAndLeavesNothing) {
  EXPECT_INPUT_ERROR(fetch_instance(served_at("/absent"), source_), "404");
  EXPECT_INPUT_ERROR(fetch_instance(served_at("/corrupt"), source_), "wrong checksum");
  EXPECT_INPUT_ERROR(fetch_instance(served_at("/short"), source_), "/short failed");
  const LoopbackPort closed;
  setenv("IPMBENCH_MIRROR", closed.url().c_str(), 1);
  EXPECT_INPUT_ERROR(fetch_instance(served_at("/toys/toy.lp"), source_),
                     closed.url() + "/toys/toy.lp failed");
  EXPECT_TRUE(fs::is_empty(folder_.path()));
}

TEST_F(Fetch, TriesAgainAfterABusyServer) {
  EXPECT_EQ(read_file(fetch_instance(served_at("/busy"), source_)), text_);
  EXPECT_EQ(server_.requests(), 3);
}

TEST_F(Fetch, GivesUpWhenWaitingCannotHelp) {
  EXPECT_INPUT_ERROR(fetch_instance(served_at("/absent"), source_), "404");
  EXPECT_INPUT_ERROR(fetch_instance(served_at("/later"), source_), "429");
  EXPECT_EQ(server_.requests(), 2);
  EXPECT_INPUT_ERROR(fetch_instance(served_at("/down"), source_), "503");
  EXPECT_EQ(server_.requests(), 7);
}

TEST_F(Fetch, IgnoresTheUsersCurlrc) {
  const TemporaryFolder home;
  home.write(".curlrc", "include\nwrite-out = \"done\"\n");
  setenv("CURL_HOME", home.path().c_str(), 1);
  ASSERT_THAT(run_program({"curl", server_.url() + "/toys/toy.lp"}).output, ::testing::EndsWith("done"));
  EXPECT_EQ(read_file(fetch_instance(served_at("/toys/toy.lp"), source_)), text_);
  unsetenv("CURL_HOME");
}

TEST_F(Fetch, AChangedLocalFileIsRefusedAndKept) {
  const fs::path file = folder_.write("toys/toy.lp", "edited");
  EXPECT_INPUT_ERROR(fetch_instance(served_at("/toys/toy.lp"), source_), "remove it to download it again");
  EXPECT_EQ(read_file(file), "edited");
}

// In a child process, since other tests read the variables that this one changes.
TEST(DataDirectoryDeathTest, IsTheGivenOneThenTheVariableThenTheCache) {
  const auto print_paths = [] {
    const Instance instance = suite_instances("study")[0];
    const auto print = [&](const DataSource& source) {
      std::cerr << instance_path(instance, source).parent_path().string() << ' ';
    };
    setenv("IPMBENCH_DATA", "/data", 1);
    setenv("XDG_CACHE_HOME", "/cache", 1);
    setenv("HOME", "/home", 1);
    print({"/given"});
    for (const char* variable : {"IPMBENCH_DATA", "XDG_CACHE_HOME", "HOME"}) {
      print({});
      unsetenv(variable);
    }
    _exit(0);
  };
  EXPECT_EXIT(print_paths(), ::testing::ExitedWithCode(0),
              "/given/netlib /data/netlib /cache/ipmbench/netlib /home/.cache/ipmbench/netlib");
}

}  // namespace
}  // namespace ipmbench
