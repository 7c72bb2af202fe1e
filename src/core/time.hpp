#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>

namespace vkit {

using namespace std::chrono_literals;

using Duration = std::chrono::nanoseconds;

/// An instant of virtual time, counted from when power was first applied.
using Time = std::chrono::nanoseconds;

/// The deadline of something that is not going to happen.
inline constexpr Time never = Time::max();

/// Virtual time stops here, so that adding a period to an instant cannot overflow.
inline constexpr Time end_of_time = std::chrono::years{200};

/// The first of origin + period, origin + 2 periods and so on that is later than `now`.
constexpr Time next_on_grid(Time origin, Duration period, Time now) {
    return now + period - (now - origin) % period;
}

/// Evenly spaced instants, `count` of them in every `span`. Each is computed from its index, so a
/// period that is no whole number of nanoseconds gathers no error.
class Cadence {
public:
    constexpr Cadence() = default;
    constexpr Cadence(Time origin, Duration span, std::int64_t count = 1)
        : origin_(origin), span_(span), count_(count) {}

    constexpr Time at(std::int64_t index) const {
        return origin_ + index / count_ * span_ + index % count_ * span_ / count_;
    }

    /// The index of the first instant later than `time`.
    constexpr std::int64_t index_after(Time time) const {
        if (time < origin_) {
            return 0;
        }
        const Duration elapsed = time - origin_ + 1ns;
        return elapsed / span_ * count_ + (elapsed % span_ * count_ + span_ - 1ns) / span_;
    }

    constexpr Time first_after(Time time) const { return at(index_after(time)); }

    bool operator==(const Cadence&) const = default;

private:
    Time origin_{};
    Duration span_ = 1ns;
    std::int64_t count_ = 1;
};

/// Reads "250ms" or "1.5s", exactly. Units: ns, us, ms, s, min, h. Throws InputError.
Duration parse_duration(std::string_view text);

/// The shortest exact text that parse_duration reads back, such as "20.5ms".
std::string format_duration(Duration duration);

}  // namespace vkit
