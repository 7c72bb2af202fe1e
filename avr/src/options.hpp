#pragma once

#include <optional>
#include <string>

#include "boards.hpp"
#include "core/time.hpp"

namespace vkit::avr {

/// Where the bare switch's terminals go.
struct Wiring {
    /// Without it, SS is tied low.
    std::optional<Pin> ss;
    Pin sck, sdi;
    std::optional<Pin> contact;
};

struct Options {
    std::string firmware;
    const ArduinoBoard* board = nullptr;
    int hz = 0;
    /// The kit hangs on this UART, or else on the pins of `wiring`.
    std::optional<int> uart;
    Wiring wiring;
    std::optional<Duration> length;
    bool real_time = false;
    std::optional<std::string> control;
};

/// Empty once it has answered --help or --version. Throws InputError.
std::optional<Options> read_options(int count, char** words);

}  // namespace vkit::avr
