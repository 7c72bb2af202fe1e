#include "ui/model/waveform.hpp"

#include <algorithm>
#include <cmath>

namespace vkit::ui {
namespace {

Duration scaled(Duration duration, double factor) {
    return Duration{std::llround(static_cast<double>(duration.count()) * factor)};
}

}  // namespace

std::optional<bool> level_at(const Trace& trace, Time time) {
    if (time < trace.since || time > trace.until) {
        return std::nullopt;
    }
    const auto changes = std::ranges::upper_bound(trace.flips, time) - trace.flips.begin();
    return trace.level != (changes % 2 == 1);
}

std::optional<Time> nearest_edge(const Trace& trace, Time time) {
    if (trace.flips.empty()) {
        return std::nullopt;
    }
    const auto after = std::lower_bound(trace.flips.begin(), trace.flips.end() - 1, time);
    return after != trace.flips.begin() && time - after[-1] < *after - time ? after[-1] : *after;
}

std::vector<Segment> segments(const Trace& trace, Time from, Time to, Duration grain) {
    std::vector<Segment> result;
    for (Time at = std::max(from, trace.since); at < to; at = result.back().to) {
        const auto next = std::ranges::upper_bound(trace.flips, at);
        const Time change = next == trace.flips.end() ? never : *next;
        if (change - at >= grain || result.empty()) {
            const auto kind = *level_at(trace, at) ? Segment::Kind::high : Segment::Kind::low;
            result.push_back({at, std::min(change, to), kind});
            continue;
        }
        const Time end = std::min(std::upper_bound(next, trace.flips.end(), at + grain)[-1], to);
        if (result.back().kind == Segment::Kind::busy) {
            result.back().to = end;
        } else {
            result.push_back({at, end, Segment::Kind::busy});
        }
    }
    return result;
}

std::vector<Character> characters(const Trace& trace, int baud, Time from, Time to) {
    const auto half_bits = [&](int count) { return Duration{1s} * count / (2 * baud); };
    const Duration length = half_bits(20);

    // Only after a pause is a falling edge sure to be a start bit.
    auto edge = std::ranges::upper_bound(trace.flips, from - length);
    while (edge != trace.flips.end() && edge != trace.flips.begin() && *edge - edge[-1] < length) {
        --edge;
    }

    std::vector<Character> result;
    while (edge != trace.flips.end() && *edge < to) {
        const Time start = *edge;
        if (level_at(trace, start) == true || level_at(trace, start + half_bits(19)) != true) {
            ++edge;
            continue;
        }
        if (start + length > from) {
            unsigned value = 0;
            for (int index = 0; index < 8; ++index) {
                value |= (*level_at(trace, start + half_bits(3 + 2 * index)) ? 1U : 0U) << index;
            }
            result.push_back({start, start + length, low_byte(value)});
        }
        edge = std::upper_bound(edge, trace.flips.end(), start + half_bits(19));
    }
    return result;
}

Duration ruler_step(Duration least) {
    for (Duration decade = 1ns;; decade *= 10) {
        for (const int factor : {1, 2, 5}) {
            if (decade * factor >= least) {
                return decade * factor;
            }
        }
    }
}

Time TimeSpan::at(double share) const {
    return begin() + scaled(length, share);
}

double TimeSpan::share_of(Time time) const {
    return static_cast<double>((time - begin()).count()) / static_cast<double>(length.count());
}

void TimeSpan::zoom(double factor, double share) {
    const Time pivot = at(share);
    length = std::clamp(scaled(length, 1 / factor), shortest, longest);
    end = pivot + scaled(length, 1 - share);
}

}  // namespace vkit::ui
