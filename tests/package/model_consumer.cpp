#include <ipmbench/instances/generate.hpp>
#include <ipmbench/instances/read_model.hpp>
#include <ipmbench/instances/write_model.hpp>

int main() {
  const ipmbench::Model model = ipmbench::generate_model("staircase");
  return ipmbench::parse_model(ipmbench::to_lp(model)) == model ? 0 : 1;
}
