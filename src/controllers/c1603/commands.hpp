#pragma once

#include <functional>

#include "controllers/c1603/state.hpp"
#include "controllers/command_table.hpp"

namespace vkit::c1603 {

/// What a handler has to say, and what the firmware does next.
struct Answer {
    enum class Then {
        finish,              // with 79
        finish_without_79,   // ruling C7
        reboot,              // ruling A2
        read_option,         // in set-up mode
        read_serial_option,  // in serial set-up
    };

    Then then = Then::finish;
    Text meaning = "done";
    Bytes data;
    std::optional<Bitmap> image;
};

/// A command that has been read whole, and found good.
struct Call {
    State& state;
    const Arguments& arguments;
    Time now;
};

using Table = CommandTable<std::function<Answer(const Call&)>>;

/// Manual sections 6.1 to 6.10, and the way into 6.11.
const Table& command_table();

}  // namespace vkit::c1603
