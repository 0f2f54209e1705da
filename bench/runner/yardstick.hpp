#pragma once

namespace ipmbench {

/// How often in a second of CPU time this machine now does a fixed piece of work, which resembles a solve but
/// shares no code with ours. It takes a few milliseconds. Stored results rely on that work never changing.
double measure_machine_speed();

}  // namespace ipmbench
