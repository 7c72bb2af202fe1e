#pragma once

#include <gtest/gtest.h>

#include "support/desk.hpp"

namespace vkit::test {

using Rows = std::vector<std::string>;

/// A blank IS-C1603 that has booted, with the steps that its tests keep needing.
class Keypad : public Desk {
public:
    explicit Keypad(const std::vector<std::string>& settings = {});

    /// Sends a command that must answer 61 79.
    void run(std::string_view command);
    /// Sends a command that must end with 6E at its last byte, give that warning, and store
    /// nothing.
    void refuse(std::string_view command, std::string_view code);
    /// `21 "selector" "value" "value"`.
    void store(std::string_view selector, int value);
    /// Stores the three flags, and restarts.
    void use_flags(int a, int b = 0x60, int c = 0x00);
    /// Cycles the power, and waits until 11 has come.
    void restart();

    /// Waits until `time` after the last boot ended.
    void at(Duration time);
    /// Changes a contact, and lets no time pass.
    void hold(int number, bool closed = true);
    /// press() and release().
    std::string tap(int number);

    /// The glass, once it has been refreshed.
    Rows glass(int number);
    /// Part of the glass.
    Rows patch(int number, int x, int y, int width, int height);
    /// The LEDs that are lit, as "rgb", "r" or "".
    std::string light(int number) const;
    int address(int number) const { return screen(number).address.value_or(0); }

private:
    Time booted_ = 20ms;
};

/// A byte in ASCII hex, as a word for Desk::send.
std::string digits(int value);

/// `count` rows of 36 pixels, all `pixel`.
Rows plain_rows(char pixel, int count = 24);

bool mentions(std::string_view text, std::string_view words);

}  // namespace vkit::test
