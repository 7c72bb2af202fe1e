#include "arduino.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <utility>

namespace vkit::avr {

void say(const std::string& text) {
    std::fflush(stdout);
    fmt::print(stderr, "vkit-avr: {}\n", text);
}

Arduino::Arduino(const Options& options, const Firmware& firmware, Time origin)
    : cpu_(*options.board, options.hz, firmware, origin),
      contact_wired_(options.wiring.contact.has_value()) {
    for (int number = 0; number < options.board->uart_count; ++number) {
        if (number == options.uart) {
            kit_uart_ =
                &uarts_.emplace_back(cpu_, number, std::bind_front(&Outbox::uart, &outbox_));
        } else {
            uarts_.emplace_back(cpu_, number,
                                [](Time, std::optional<Byte> byte, const UartFormat&) {
                                    if (byte) {
                                        std::putchar(*byte);
                                    }
                                });
        }
    }
    if (!options.uart) {
        wires_.emplace(cpu_, *options.board, options.wiring, outbox_);
    }
    cpu_.after_reset(
        [this] { say("the watchdog reset the sketch at " + format_duration(cpu_.now())); });
}

std::string Arduino::run(const KitLink::News& news, Time limit) {
    if (wires_) {
        for (const auto& [time, closed] : news.contact) {
            cpu_.run_until(std::min(time + turn(), limit));
            wires_->set_contact(closed);
            if (!contact_wired_ && !std::exchange(press_explained_, true)) {
                say("the sketch cannot see a press; name the contact's pin with --contact");
            }
        }
    } else {
        for (const auto& [time, byte] : news.bytes) {
            cpu_.run_until(std::min(time + turn(), limit));
            kit_uart_->receive(byte);
        }
    }
    cpu_.run_until(limit);
    std::fflush(stdout);
    return outbox_.take();
}

void Arduino::voice_doubt() {
    if (const auto doubt = wires_ && !doubt_voiced_ ? wires_->doubt() : std::nullopt) {
        doubt_voiced_ = true;
        say("nothing has reached the switch: " + *doubt);
    }
}

}  // namespace vkit::avr
