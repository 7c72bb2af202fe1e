#include "scenario/step_parser.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checks/screen_checks.hpp"
#include "controllers/controller_spec.hpp"
#include "core/collect.hpp"
#include "core/error.hpp"
#include "core/names.hpp"

namespace vkit::scenario {
namespace {

using Body = Step::Body;

constexpr Duration default_patience = 1s;
constexpr int last_column = width_of(Resolution::lcd64x32) - 1;
constexpr int last_row = height_of(Resolution::lcd64x32) - 1;

/// Which of `within` and `after` a step takes, and whether it waits without being told to.
enum class Timing { none, looks, waits, waits_for_bytes };

struct StepSyntax {
    std::string_view keyword;
    Timing timing;
    Body (*parse)(Words&);
};

Body parse_power(Words& words) {
    const std::size_t choice = words.choice({"off", "on", "cycle"});
    return choice == 2 ? Body(input::PowerCycle{}) : input::Power{choice == 1};
}

Body parse_spi(Words& words) {
    SpiBurst burst{.hz = words.number("a clock rate in Hz", 1, SpiBurst::fastest_hz)};
    if (words.accept("mode")) {
        burst.mode = words.number("a mode", 0, 3);
    }
    burst.lsb_first = words.accept("lsb-first");
    if (words.accept("every")) {
        burst.every = words.duration();
    }
    if (burst.every > SpiBurst::longest_spacing) {
        throw InputError("every takes at most " + format_duration(SpiBurst::longest_spacing));
    }
    burst.bytes = words.bytes();
    return burst;
}

Body parse_skip(Words& words) {
    words.choice({"to"});
    Pattern pattern = words.pattern();
    if (pattern.size() > limit::skip_pattern) {
        throw InputError(fmt::format("skip to takes at most {} bytes", limit::skip_pattern));
    }
    return step::SkipTo{{.pattern = std::move(pattern)}};
}

Body parse_warning(Words& words) {
    if (words.accept("none")) {
        return step::Warns{};
    }
    const std::string name = lower_case(words.word("a warning code"));
    const auto code = find_warning_code(name);
    if (!code) {
        const std::vector<std::string> codes = warning_code_names();
        throw InputError(cite(name) + " is no warning code" +
                         did_you_mean(name, codes, "; the codes are " + join(codes, ", ")));
    }
    return step::Warns{.code = code};
}

step::OfSwitch parse_switch(Words& words) {
    return {.index = words.switch_index()};
}

std::pair<int, int> parse_corner(Words& words) {
    const int x = words.number("a column", 0, last_column);
    return {x, words.number("a row", 0, last_row)};
}

Body parse_screen(Words& words) {
    const step::OfSwitch which = parse_switch(words);
    enum Form { matches, is, at };
    switch (words.choice({"matches", "is", "at", "reads"})) {
    case matches:
        return step::ShowsFile{which, words.path().string()};
    case is:
        if (words.empty()) {
            return step::ShowsRows{which};
        }
        return step::ShowsOnly{which, words.choice({"light", "dark"}) == 1};
    case at: {
        const auto corner = parse_corner(words);
        words.choice({"is"});
        return step::ShowsRows{which, corner};
    }
    default:
        if (!words.peek().starts_with('"')) {
            throw InputError(R"(the text stands in quotes, as in: screen 1 reads "CAM 1")");
        }
        return step::Reads{which, expect::Lettering(words.name()).text()};
    }
}

Body parse_pixel(Words& words) {
    const step::OfSwitch which = parse_switch(words);
    const auto corner = parse_corner(words);
    return step::ShowsRows{which, corner, {words.choice({"light", "dark"}) == 1 ? "#" : "."}};
}

Body parse_level(Words& words, std::string_view name) {
    return step::HasLevel{parse_switch(words), name, words.number("a level", 0, 7)};
}

Body parse_baud(Words& words) {
    const auto rates =
        collect<std::string>(all_baud_rates(), [](int rate) { return std::to_string(rate); });
    return step::Baud{.rate = all_baud_rates()[words.choice(rates)]};
}

using enum Timing;
// clang-format off
constexpr auto step_syntaxes = std::to_array<StepSyntax>({
    {"send", none, [](Words& w) -> Body { return input::Send{w.bytes()}; }},
    {"press", none, [](Words& w) -> Body { return input::Touch{w.switch_index(), true}; }},
    {"release", none, [](Words& w) -> Body { return input::Touch{w.switch_index(), false}; }},
    {"power", none, parse_power},
    {"select", none, [](Words&) -> Body { return input::Select{true}; }},
    {"deselect", none, [](Words&) -> Body { return input::Select{false}; }},
    {"spi", none, parse_spi},
    {"pins", none, [](Words& w) -> Body { return parse_pin_changes(w.rest()); }},
    {"fault", none,
     [](Words& w) -> Body { return step::Inject{parse_fault(w.word("the fault")).text}; }},
    {"wait", none, [](Words& w) -> Body { return step::Wait{w.duration()}; }},
    {"at", none, [](Words& w) -> Body { return step::At{w.duration()}; }},
    {"discard", none, [](Words&) -> Body { return step::Discard{}; }},
    {"snapshot", none, [](Words& w) -> Body { return step::Snapshot{w.name()}; }},
    {"restore", none, [](Words& w) -> Body { return step::Restore{w.name()}; }},
    {"repeat", none,
     [](Words& w) -> Body { return step::Repeat{w.number("a count", 1, limit::steps_run)}; }},
    {"end", none, [](Words&) -> Body { return step::EndRepeat{}; }},
    {"expect", waits_for_bytes,
     [](Words& w) -> Body { return step::Expect{{.pattern = w.pattern()}}; }},
    {"skip", waits_for_bytes, parse_skip},
    {"silence", none, [](Words& w) -> Body { return step::Silence{.time = w.duration()}; }},
    {"warning", waits, parse_warning},
    {"baud", looks, parse_baud},
    {"buzzer", looks,
     [](Words& w) -> Body { return step::Buzzes{.on = w.choice({"off", "on"}) == 1}; }},
    {"screen", looks, parse_screen},
    {"pixel", looks, parse_pixel},
    {"backlight", looks, [](Words& w) -> Body { return step::Glows{parse_switch(w), w.colour()}; }},
    {"brightness", looks, [](Words& w) { return parse_level(w, "brightness"); }},
    {"contrast", looks, [](Words& w) { return parse_level(w, "contrast"); }},
});
// clang-format on

/// Gives `within` and `after`.
std::pair<Duration, Duration> parse_timing(Timing timing, Words words) {
    std::optional<Duration> within;
    std::optional<Duration> after;
    for (;;) {
        if (!within && words.accept("within")) {
            within = words.duration();
        } else if (!after && timing == waits_for_bytes && words.accept("after")) {
            after = words.duration();
        } else {
            break;
        }
    }
    words.end();
    const Duration latest = within.value_or(timing >= waits ? default_patience : 0ns);
    if (after > latest) {
        throw InputError(
            fmt::format("nothing can come after {} and within {}; give a longer within",
                        format_duration(*after), format_duration(latest)));
    }
    return {latest, after.value_or(0ns)};
}

Body parse_timed_step(const StepSyntax& syntax, Words& words) {
    const Words timing = syntax.timing == waits_for_bytes ? words.cut_at({"within", "after"})
                                                          : words.cut_at({"within"});
    Body body = syntax.parse(words);
    words.end();
    if (const auto* warns = std::get_if<step::Warns>(&body); warns != nullptr && !warns->code) {
        timing.end();
    }
    std::visit(
        [times = parse_timing(syntax.timing, timing)]<class What>(What& what) {
            if constexpr (std::derived_from<What, step::OfBytes>) {
                std::tie(what.within, what.after) = times;
            } else if constexpr (std::derived_from<What, step::Check>) {
                what.within = times.first;
            }
        },
        body);
    return body;
}

}  // namespace

std::vector<std::string> step_keywords() {
    return collect<std::string>(step_syntaxes, &StepSyntax::keyword);
}

std::optional<Body> parse_step(std::string_view keyword, Words& words) {
    const auto syntax = std::ranges::find(step_syntaxes, keyword, &StepSyntax::keyword);
    if (syntax == step_syntaxes.end()) {
        return std::nullopt;
    }
    return syntax->timing == none ? syntax->parse(words) : parse_timed_step(*syntax, words);
}

}  // namespace vkit::scenario
