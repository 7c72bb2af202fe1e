#include "devices/lcd36x24.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace vkit {

void Lcd36x24::complain_of_clock(Duration period) {
    if (!std::exchange(overclocked_, true)) {
        complaint_ = {WarningCode::lcd_timing,
                      {"SCP fell twice within {}; keep the clock at or below 6 MHz", period}};
    }
}

void Lcd36x24::set_voltage(Time now, bool present) {
    if (std::exchange(voltage_, present) != present) {
        row_ = rows;
        latched_at_ = now;
        glass_ = Bitmap(Resolution::lcd36x24);
        driven_for_ = {};
        stalled_ = false;
    }
}

void Lcd36x24::advance(Time now) {
    const Duration driven = now - latched_at_;
    if (!voltage_ || driven <= flicker_time) {
        return;
    }
    if (row_ < rows) {
        driven_for_[row_] = driven;
    }
    if (driven >= stall_time && !std::exchange(stalled_, true)) {
        complaint_ = {WarningCode::lcd_stalled,
                      {"no row has been latched for {} with the LCD voltage on, which damages the "
                       "glass; keep refreshing, or remove the voltage",
                       stall_time}};
    }
}

void Lcd36x24::latch(Time now, bool first_line) {
    if (!voltage_) {
        return;
    }
    const Duration driven = now - latched_at_;
    if (driven > flicker_time) {
        advance(now);
        if (row_ < rows && !stalled_ && !std::exchange(flickering_, true)) {
            complaint_ = {WarningCode::lcd_timing,
                          {"row {} was driven for {}, so the display flickers; latch a row at "
                           "least every {}",
                           row_ + 1, driven, flicker_time}};
        }
    }
    if (row_ < rows) {
        driven_for_[row_] = driven;
    }
    stalled_ = false;
    latched_at_ = now;
    row_ = first_line ? 0 : std::min(row_ + 1, rows);
    if (row_ < rows) {
        glass_.set_row(row_, register_);
    }
}

Screen Lcd36x24::screen() const {
    Screen screen{.pixels = glass_};
    const Duration total = std::accumulate(driven_for_.begin(), driven_for_.end(), 0ns);
    const auto measured = rows - std::ranges::count(driven_for_, 0ns);
    for (int y = 0; y < rows; ++y) {
        if (driven_for_[y] > 0ns) {
            // In steps that an eye could tell apart, so that a nanosecond's jitter is no change.
            constexpr double steps = 32;
            const double share = std::chrono::duration<double>(driven_for_[y]) * measured / total;
            screen.row_excess[y] = static_cast<float>(std::round((share - 1) * steps) / steps);
        }
    }
    return screen;
}

}  // namespace vkit
