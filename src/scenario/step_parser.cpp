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

using StepBody = decltype(Step::what);
using Path = std::filesystem::path;

constexpr Duration default_patience = 1s;
constexpr int last_column = width_of(Resolution::lcd64x32) - 1;
constexpr int last_row = height_of(Resolution::lcd64x32) - 1;

/// Which of `within` and `after` a step takes, and whether it waits without being told to.
enum class Timing { none, looks, waits, waits_for_bytes };

struct StepSyntax {
    std::string_view keyword;
    Timing timing;
    StepBody (*parse)(Words&, const Path& file);
};

StepBody parse_power(Words& words, const Path& /*file*/) {
    const std::size_t choice = words.choice({"off", "on", "cycle"});
    return choice == 2 ? StepBody(input::PowerCycle{}) : input::Power{choice == 1};
}

StepBody parse_spi(Words& words, const Path& /*file*/) {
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

StepBody parse_pins(Words& words, const Path& /*file*/) {
    return parse_pin_changes(std::exchange(words, Words("")).rest());
}

StepBody parse_skip(Words& words, const Path& /*file*/) {
    words.choice({"to"});
    Pattern pattern = words.pattern();
    if (pattern.size() > limit::skip_pattern) {
        throw InputError(fmt::format("skip to takes at most {} bytes", limit::skip_pattern));
    }
    return step::SkipTo{std::move(pattern)};
}

StepBody parse_warning(Words& words, const Path& /*file*/) {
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
    return step::Warns{code};
}

std::pair<int, int> parse_corner(Words& words) {
    const int x = words.number("a column", 0, last_column);
    return {x, words.number("a row", 0, last_row)};
}

StepBody parse_screen(Words& words, const Path& file) {
    const step::OfSwitch which{words.switch_index()};
    const std::size_t form = words.choice({"matches", "is", "at", "reads"});
    if (form == 3) {
        if (!words.peek().starts_with('"')) {
            throw InputError(R"(the text stands in quotes, as in: screen 1 reads "CAM 1")");
        }
        return step::Reads{which, expect::Lettering(words.name()).text()};
    }
    if (form == 0) {
        return step::ShowsFile{which, words.path(file).string()};
    }
    if (form == 2) {
        const auto corner = parse_corner(words);
        words.choice({"is"});
        return step::ShowsRows{which, corner};
    }
    if (words.empty()) {
        return step::ShowsRows{which};
    }
    return step::ShowsOnly{which, words.choice({"light", "dark"}) == 1};
}

StepBody parse_pixel(Words& words, const Path& /*file*/) {
    const step::OfSwitch which{words.switch_index()};
    const auto corner = parse_corner(words);
    return step::ShowsRows{which, corner, {words.choice({"light", "dark"}) == 1 ? "#" : "."}};
}

StepBody parse_level(Words& words, std::string_view name) {
    return step::Level{{words.switch_index()}, name, words.number("a level", 0, 7)};
}

StepBody parse_baud(Words& words, const Path& /*file*/) {
    const auto rates =
        collect<std::string>(all_baud_rates(), [](int rate) { return std::to_string(rate); });
    return step::Baud{all_baud_rates()[words.choice(rates)]};
}

const std::vector<StepSyntax>& step_syntaxes() {
    using enum Timing;
    // clang-format off
    static const std::vector<StepSyntax> table{
        {"send", none, [](Words& w, const Path&) -> StepBody { return input::Send{w.bytes()}; }},
        {"press", none,
         [](Words& w, const Path&) -> StepBody { return input::Contact{w.switch_index(), true}; }},
        {"release", none,
         [](Words& w, const Path&) -> StepBody { return input::Contact{w.switch_index(), false}; }},
        {"power", none, parse_power},
        {"select", none, [](Words&, const Path&) -> StepBody { return input::Select{true}; }},
        {"deselect", none, [](Words&, const Path&) -> StepBody { return input::Select{false}; }},
        {"spi", none, parse_spi},
        {"pins", none, parse_pins},
        {"fault", none,
         [](Words& w, const Path&) -> StepBody {
             return step::Inject{parse_fault(w.word("the fault")).text};
         }},
        {"wait", none, [](Words& w, const Path&) -> StepBody { return step::Wait{w.duration()}; }},
        {"at", none, [](Words& w, const Path&) -> StepBody { return step::At{w.duration()}; }},
        {"discard", none, [](Words&, const Path&) -> StepBody { return step::Discard{}; }},
        {"snapshot", none,
         [](Words& w, const Path&) -> StepBody { return step::Snapshot{w.name()}; }},
        {"restore", none,
         [](Words& w, const Path&) -> StepBody { return step::Restore{w.name()}; }},
        {"repeat", none,
         [](Words& w, const Path&) -> StepBody {
             return step::Repeat{w.number("a count", 1, limit::steps_run)};
         }},
        {"end", none, [](Words&, const Path&) -> StepBody { return step::EndRepeat{}; }},
        {"expect", waits_for_bytes,
         [](Words& w, const Path&) -> StepBody { return step::Expect{w.pattern()}; }},
        {"skip", waits_for_bytes, parse_skip},
        {"silence", none,
         [](Words& w, const Path&) -> StepBody { return step::Silence{w.duration()}; }},
        {"warning", waits, parse_warning},
        {"baud", looks, parse_baud},
        {"buzzer", looks,
         [](Words& w, const Path&) -> StepBody {
             return step::Buzzer{w.choice({"off", "on"}) == 1};
         }},
        {"screen", looks, parse_screen},
        {"pixel", looks, parse_pixel},
        {"backlight", looks,
         [](Words& w, const Path&) -> StepBody {
             return step::Backlight{{w.switch_index()}, w.colour()};
         }},
        {"brightness", looks, [](Words& w, const Path&) { return parse_level(w, "brightness"); }},
        {"contrast", looks, [](Words& w, const Path&) { return parse_level(w, "contrast"); }},
    };
    // clang-format on
    return table;
}

void parse_timing(Step& step, Timing timing, Words words) {
    const auto* warns = step.as<step::Warns>();
    if (warns != nullptr && !warns->code) {
        words.end();
    }
    std::optional<Duration> within;
    std::optional<Duration> after;
    for (;;) {
        if (!within && words.accept("within")) {
            within = words.duration();
        } else if (!after && timing == Timing::waits_for_bytes && words.accept("after")) {
            after = words.duration();
        } else {
            break;
        }
    }
    words.end();
    step.within = within.value_or(timing >= Timing::waits ? default_patience : 0ns);
    step.after = after.value_or(0ns);
    if (step.after > step.within) {
        throw InputError(
            fmt::format("nothing can come after {} and within {}; give a longer within",
                        format_duration(step.after), format_duration(step.within)));
    }
}

}  // namespace

std::vector<std::string> step_keywords() {
    return collect<std::string>(step_syntaxes(), &StepSyntax::keyword);
}

std::optional<Step> parse_step(std::string_view keyword, Words& words, const Path& file) {
    const auto syntax = std::ranges::find(step_syntaxes(), keyword, &StepSyntax::keyword);
    if (syntax == step_syntaxes().end()) {
        return std::nullopt;
    }
    Words timing("");
    if (syntax->timing == Timing::waits_for_bytes) {
        timing = words.cut_at({"within", "after"});
    } else if (syntax->timing != Timing::none) {
        timing = words.cut_at({"within"});
    }
    Step step{.what = syntax->parse(words, file)};
    words.end();
    parse_timing(step, syntax->timing, timing);
    return step;
}

}  // namespace vkit::scenario
