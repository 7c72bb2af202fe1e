#include "keypad.hpp"

namespace vkit::test {

Keypad::Keypad(const std::vector<std::string>& settings) : Desk("c1603", settings) {
    EXPECT_EQ(boot(), "11");
}

void Keypad::run(std::string_view command) {
    EXPECT_EQ(ask(command), "61 79") << command;
}

void Keypad::refuse(std::string_view command, std::string_view code) {
    const Memory before = board.storage();
    const std::string shown = ask("2D 52 2C 52");
    warnings();
    EXPECT_EQ(ask(command), "61 6E") << command;
    EXPECT_EQ(warnings(), code) << command;
    EXPECT_TRUE(board.storage() == before) << command;
    EXPECT_EQ(ask("2D 52 2C 52"), shown) << command;
}

void Keypad::store(std::string_view selector, int value) {
    const std::string answer =
        ask("21 \"" + std::string(selector) + '"' + digits(value) + digits(value));
    EXPECT_FALSE(mentions(answer, "6E")) << selector;
}

void Keypad::use_flags(int a, int b, int c) {
    store("EE", a);
    store("EF", b);
    store("ED", c);
    restart();
}

void Keypad::restart() {
    board.power_cycle(log);
    booted_ = board.now() + 20ms;
    wait(22ms);
    EXPECT_EQ(read(), "11");
}

void Keypad::at(Duration time) {
    EXPECT_LE(board.now(), booted_ + time) << "that moment has passed";
    wait_until(booted_ + time);
}

void Keypad::hold(int number, bool closed) {
    board.set_contact(number - 1, closed, log);
}

std::string Keypad::tap(int number) {
    const std::string pressed = press(number);
    return wire(pressed + " " + release(number));
}

Rows Keypad::glass(int number) {
    wait(21ms);
    return screen(number).pixels.text_rows();
}

Rows Keypad::patch(int number, int x, int y, int width, int height) {
    const Rows all = glass(number);
    Rows rows;
    for (int row = y; row < y + height; ++row) {
        rows.push_back(all[row].substr(x, width));
    }
    return rows;
}

std::string Keypad::light(int number) const {
    const Colour colour = screen(number).backlight;
    return std::string(colour.red > 0 ? "r" : "") + (colour.green > 0 ? "g" : "") +
           (colour.blue > 0 ? "b" : "");
}

std::string digits(int value) {
    return " \"" + hex_number(value, 2) + "\" ";
}

Rows plain_rows(char pixel, int count) {
    Rows rows(count, std::string(36, pixel));
    return rows;
}

bool mentions(std::string_view text, std::string_view words) {
    return text.find(words) != std::string_view::npos;
}

}  // namespace vkit::test
