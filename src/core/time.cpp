#include "core/time.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/error.hpp"

namespace vkit {
namespace {

struct TimeUnit {
    std::string_view suffix;
    Duration length;
};

constexpr std::array<TimeUnit, 6> time_units{
    {{"h", 1h}, {"min", 1min}, {"s", 1s}, {"ms", 1ms}, {"us", 1us}, {"ns", 1ns}}};

}  // namespace

Duration parse_duration(std::string_view text) {
    const auto refuse = [&](const char* why) {
        return InputError("'" + std::string(text) + "' " + why);
    };
    const std::string_view number = text.substr(0, text.find_first_not_of("0123456789."));
    const auto unit = std::ranges::find(time_units, text.substr(number.size()), &TimeUnit::suffix);
    if (unit == time_units.end() || number.empty() || number == "." ||
        std::ranges::count(number, '.') > 1) {
        throw refuse("is no duration; write a number and ns, us, ms, s, min or h, as in 250ms");
    }

    const std::string_view whole = number.substr(0, number.find('.'));
    std::int64_t count = 0;
    const auto parsed = std::from_chars(whole.data(), whole.data() + whole.size(), count);
    if (parsed.ec == std::errc::result_out_of_range || count >= end_of_time / unit->length) {
        throw refuse("is too long; virtual time ends after 200 years");
    }

    Duration result = count * unit->length;
    Duration place = unit->length;
    for (const char digit : number.substr(std::min(whole.size() + 1, number.size()))) {
        place /= 10;
        result += (digit - '0') * place;
    }
    return result;
}

std::string format_duration(Duration duration) {
    if (duration < 0ns) {
        return "-" + format_duration(-duration);
    }
    const auto unit = std::ranges::find_if(time_units, [&](const TimeUnit& candidate) {
        return candidate.length <= 1s && (candidate.length <= duration || duration == 0ns);
    });
    std::string text = std::to_string(duration / unit->length);
    Duration rest = duration % unit->length;
    if (rest != 0ns) {
        text += '.';
    }
    for (Duration place = unit->length / 10; rest != 0ns; place /= 10) {
        text += static_cast<char>('0' + rest / place);
        rest %= place;
    }
    return text + std::string(unit->suffix);
}

}  // namespace vkit
