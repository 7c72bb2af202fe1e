#include "library/translation.hpp"

namespace vkit {

Glass glass_of(const Screen& screen) {
    return {.rows = screen.pixels.text_rows(),
            .row_excess = {screen.row_excess.begin(),
                           screen.row_excess.begin() + screen.pixels.height()},
            .backlight = {screen.backlight.red, screen.backlight.green, screen.backlight.blue},
            .level = screen.level};
}

Time later_by(Time now, Duration time) {
    if (time < 0ns) {
        throw std::invalid_argument("a length of time cannot be negative");
    }
    if (time > end_of_time - now) {
        throw std::invalid_argument("virtual time ends after 200 years");
    }
    return now + time;
}

int index_of_number(int number, int count, const char* what) {
    if (number < 1 || number > count) {
        throw std::invalid_argument(
            Text("there is no {} {}; the numbers are 1 to {}", what, number, count).str());
    }
    return number - 1;
}

void DiagnosticList::add(Time time, const Warning& warning) {
    constexpr std::size_t limit = 1000;
    if (list_.size() < limit) {
        list_.push_back({time, std::string(name_of(warning.code)), warning.message()});
    }
}

}  // namespace vkit
