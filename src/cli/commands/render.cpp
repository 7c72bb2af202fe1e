#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "cli/printing.hpp"
#include "cli/shared_arguments.hpp"
#include "core/error.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"
#include "emulator/filming.hpp"
#include "media/film.hpp"
#include "media/image_file.hpp"
#include "page/page.hpp"
#include "project/sources.hpp"
#include "project/validate.hpp"
#include "scenario/filmed_run.hpp"
#include "scenario/parser.hpp"

namespace vkit {
namespace {

constexpr Time latest_render_start = 24h;
constexpr Duration default_film_length = 5s;
/// After a scenario, so that its last picture can be seen before the GIF starts again.
constexpr Duration closing_pause = 1s;

struct RenderArguments : ArgumentGroup {
    List words =
        list("SOURCE", "",
             "TOML files, image folders, workbooks or a scenario; without one, the kit's demo");
    Option output =
        option("-o,--output", "FILE", "A .png, .gif or .html file to write", Need::required);
    SourceArguments source{*this, words};
    List settings = list("--set", "NAME=VALUE", "A setting from 'vkit kits'");
    Option at =
        option("--at", "TIME",
               "When the PNG is taken or the GIF starts, from power-up (just after the boot)");
    Option duration =
        option("--duration", "TIME", "The length of a GIF (5s); a PNG is taken this much later");
    List presses =
        list("--press", "N@TIME[+HELD]", "Press switch N at TIME from power-up, for HELD (200ms)");
    Option scale = option("--scale", "X", "Times the usual size of about 1200 pixels");
    Option width = option("--width", "PIXELS", "The exact width, in place of --scale");
    Option only_switch = option("--switch", "N", "Show this switch alone");
    Option background = option("--background", "COLOUR",
                               "dark, light, transparent, or a colour such as white or '#003366'");
    Option title = option("--title", "TEXT", "A page's heading (the project's name)");
    const char* footer =
        "Example: vkit render menu.toml -o menu.gif --duration 8s --press 1@2s,2@5s+1s";
};

/// Prints the first warning of each kind: a loop would repeat its mistake on every round.
class FirstWarnings : public Observer {
public:
    void on_event(const Event& event) override {
        const auto* warning = event.as<Warning>();
        if (warning != nullptr && seen_.insert(warning->code).second) {
            print_message("warning: {}: {}\n", name_of(warning->code), warning->message());
        }
    }

private:
    std::set<WarningCode> seen_;
};

/// Calls read(text), and puts the option in front of any error.
template <class Read>
auto read_render_option(std::string_view name, const std::string& text, const Read& read) {
    try {
        return read(text);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{} {}: {}", name, text, error.what()));
    }
}

template <class Number>
Number render_number(std::string_view name, const std::string& text, Number least, Number most) {
    const std::optional<Number> value = parse_number<Number>(text);
    const bool in_range = value && *value >= least && *value <= most;
    if (!in_range) {
        throw InputError(
            fmt::format("{} {}: expected a number from {} to {}", name, text, least, most));
    }
    return *value;
}

Duration render_time(std::string_view name, const std::string& text, Duration least,
                     Duration most) {
    const Duration time = read_render_option(name, text, parse_duration);
    if (time < least || time > most) {
        throw InputError(fmt::format("{} {}: expected a time from {} to {}", name, text,
                                     format_duration(least), format_duration(most)));
    }
    return time;
}

Board board_to_render(const RenderArguments& arguments) {
    const LoadOptions options = arguments.source.load_options();
    const Kit& demo_kit = options.kit != nullptr ? *options.kit : default_kit();
    const auto paths = arguments.source.paths();
    const Project project = paths.empty() ? load_demo(demo_kit) : load_sources(paths, options);
    print_project_remarks(project.remarks);
    if (!paths.empty()) {
        check_not_a_source(*arguments.output, project.sources);
    }
    const Settings settings = make_settings(project.kit->controller, arguments.settings);
    return Board(*project.kit, settings, validate(project, settings).storage);
}

FilmSpec take_to_render(const RenderArguments& arguments, const Board& board, bool is_film) {
    const int switch_count = board.switch_count();
    FilmSpec spec;
    spec.start = arguments.at ? render_time("--at", *arguments.at, 0s, latest_render_start)
                              : board.booted_and_drawn();
    const Duration usual_length = is_film ? default_film_length : 0s;
    spec.end = spec.start + (arguments.duration
                                 ? render_time("--duration", *arguments.duration,
                                               FrameSequence::frame_time, FrameSequence::longest)
                                 : usual_length);
    if (arguments.scale && arguments.width) {
        throw InputError("--scale and --width both set the size; give one of them");
    }
    if (arguments.scale) {
        spec.zoom = render_number("--scale", *arguments.scale, 0.1F, 16.0F);
    }
    if (arguments.width) {
        spec.width = render_number("--width", *arguments.width, 64, 8000);
    }
    if (arguments.only_switch) {
        spec.index = render_number("--switch", *arguments.only_switch, 1, switch_count) - 1;
    }
    if (arguments.background) {
        spec.background =
            read_render_option("--background", *arguments.background, parse_background);
    }
    std::istringstream presses(join(arguments.presses, ","));
    for (std::string text; std::getline(presses, text, ',');) {
        spec.presses.push_back(read_render_option("--press", text, [&](std::string_view word) {
            return parse_press(word, switch_count);
        }));
        if (spec.presses.back().time > spec.end) {
            throw InputError(
                fmt::format("--press {}: the picture ends before that, at {}; raise {}", text,
                            format_duration(spec.end), is_film ? "--duration" : "--at"));
        }
    }
    return spec;
}

bool is_scenario(const std::filesystem::path& path) {
    return lower_case(path.extension().string()) == ".vks";
}

scenario::Plan plan_to_render(const RenderArguments& arguments, References& references) {
    const std::filesystem::path path = arguments.source.paths().front();
    const LoadOptions options = arguments.source.load_options();
    if (arguments.words.size() > 1 || !arguments.presses.empty() || !arguments.settings.empty() ||
        options.image != ImageOptions{}) {
        throw InputError(
            "a scenario says for itself what is loaded, set and pressed; give it no other source, "
            "--press, --set or option for pictures");
    }
    auto plans = scenario::Planner(references).plan(scenario::load_scenario(path));
    std::erase_if(plans, [&](const scenario::Plan& plan) {
        return options.kit != nullptr && options.kit->controller != plan.kit->controller;
    });
    if (plans.empty()) {
        throw InputError(path.string() + ": no part of it is written for the " +
                         *arguments.source.kit);
    }
    if (plans.size() > 1) {
        print_message("{}: note: only the first of {} parts is shown, on the {}\n", path.string(),
                      plans.size(), plans.front().kit->name);
    }
    if (plans.front().project) {
        check_not_a_source(*arguments.output, plans.front().project->sources);
    }
    return std::move(plans.front());
}

/// A step that fails ends the scenario. The picture is still made, since it may show why.
int render_scenario(const RenderArguments& arguments, bool is_film) {
    References references(false);
    const scenario::Plan plan = plan_to_render(arguments, references);
    const scenario::RunContext context{&references, failure_pictures};
    FilmSpec spec = take_to_render(arguments, plan.make_hardware().board(), is_film);
    if (!arguments.duration && (is_film || !arguments.at)) {
        const Duration length = scenario::film_plan(plan, context, {}, {}).length;
        spec.end = std::max(spec.start, length) + (is_film ? closing_pause : 0s);
    }
    if (is_film && spec.end - spec.start > FrameSequence::longest) {
        throw InputError(fmt::format(
            "the GIF would last {}, and the limit is {}; choose a stretch with --at and --duration",
            format_duration(spec.end - spec.start), format_duration(FrameSequence::longest)));
    }
    // The frames on either side show whether a picture is caught half drawn.
    const Time first = is_film ? spec.start : spec.end;
    const Time last = spec.end + FrameSequence::frame_time;
    const scenario::FilmedRun run = scenario::film_plan(
        plan, context,
        first >= FrameSequence::frame_time ? first - FrameSequence::frame_time : first, last);
    if (run.sequence.now() < last) {
        throw InputError(fmt::format("the GIF would end at {}, because {}; lower --duration",
                                     format_duration(run.sequence.now()), run.sequence.ending()));
    }
    if (is_film) {
        shoot_film(run.sequence, spec, *arguments.output);
    } else {
        save_picture(*arguments.output, shoot_still(run.sequence, spec));
    }
    if (run.outcome.status != scenario::Outcome::Status::failed) {
        return exit_success;
    }
    print_message("{}\n{}{} shows the scenario only as far as that step\n", run.outcome.message,
                  run.outcome.details, *arguments.output);
    return exit_failure;
}

int render_page(const RenderArguments& arguments) {
    const auto paths = arguments.source.paths();
    if (std::ranges::any_of(paths, is_scenario)) {
        throw InputError(
            "a page has no host to play a scenario; give it a project, or film the scenario as a "
            "GIF");
    }
    if (arguments.at || arguments.duration || !arguments.presses.empty() || arguments.scale ||
        arguments.width || arguments.only_switch || arguments.background) {
        throw InputError(
            "a page plays the whole kit from power-up, and fits itself to the screen; --at, "
            "--duration, --press, --scale, --width, --switch and --background are for a PNG or a "
            "GIF");
    }
    const Contents contents = load_contents(arguments.source.kit_choice(arguments.settings));
    print_project_remarks(contents.remarks);
    check_not_a_source(*arguments.output, contents.sources);
    save_page(*arguments.output, {contents.board, contents.screen_names},
              arguments.title.value_or(page_title(paths, contents.board.kit())));
    return exit_success;
}

int render(const RenderArguments& arguments) {
    const std::filesystem::path output = *arguments.output;
    const std::string extension = lower_case(output.extension().string());
    if (extension == ".html" || extension == ".htm") {
        return render_page(arguments);
    }
    if (extension != ".png" && extension != ".gif") {
        throw InputError(
            output.string() +
            ": the output's name must end in .png or .gif, or in .html for a page that plays");
    }
    if (arguments.title) {
        throw InputError("--title is for a page; end the output's name in .html");
    }
    const bool is_film = extension == ".gif";
    if (std::ranges::any_of(arguments.source.paths(), is_scenario)) {
        return render_scenario(arguments, is_film);
    }
    Board board = board_to_render(arguments);
    const FilmSpec spec = take_to_render(arguments, board, is_film);
    FirstWarnings warnings;
    if (is_film) {
        shoot_film(std::move(board), spec, warnings, output);
    } else {
        save_picture(output, shoot_still(std::move(board), spec, warnings));
    }
    return exit_success;
}

}  // namespace

Subcommand render_command() {
    return {"render", "Write the lit panel as a PNG, a GIF or a page that plays", render};
}

}  // namespace vkit
