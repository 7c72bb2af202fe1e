// The checks of what a person would see and hear.
#include <fmt/core.h>

#include <cmath>

#include "bench/recorder_lines.hpp"
#include "media/folders.hpp"
#include "media/image_file.hpp"
#include "scenario/checker.hpp"
#include "scenario/screen_difference.hpp"

namespace vkit::scenario {
namespace {

bool look_alike(const Colour& a, const Colour& b) {
    constexpr float tolerance = 0.01F;
    return std::abs(a.red - b.red) <= tolerance && std::abs(a.green - b.green) <= tolerance &&
           std::abs(a.blue - b.blue) <= tolerance;
}

/// Made of the scenario's folder too, so that like-named scenarios do not share a picture.
std::string picture_name(const Plan& plan, const Step& step) {
    const std::filesystem::path& file = plan.part.files.front();
    const std::string folder = file.parent_path().filename().string();
    return fmt::format("{}{}-{}-{}.png",
                       folder.empty() || folder.starts_with('.') ? "" : folder + "-",
                       file.stem().string(), step.where.top_line, plan.kit->name);
}

}  // namespace

void Checker::check(const step::ShowsFile& shows) {
    References& references = *context_->references;
    const Resolution resolution = plan_->kit->spec().resolution();
    if (references.may_update(shows.path)) {
        // The new image is the one at the deadline. A copy goes to fetch it, so that the steps that
        // follow have the timing of later runs.
        Checker rehearsal = *this;
        const std::unique_ptr<Target> copy = target_->fork();
        rehearsal.target_ = copy.get();
        if (!rehearsal.eventually_shows(shows.index, references.image(shows.path))) {
            references.update(shows.path, rehearsal.screen(shows.index).pixels);
            outcome_->updated.emplace_back(shows.path);
        }
    }
    if (!eventually_shows(shows.index, references.image(shows.path))) {
        const Bitmap& image = references.image(shows.path).value();
        if (image.resolution() != resolution) {
            throw CheckFailure(shows.path + " is also the reference for a screen of another size");
        }
        fail_screen(shows.index, image.text_rows(), shows.path);
    }
    references.confirm(shows.path);
}

void Checker::check(const step::ShowsRows& shows) {
    const Rows expected = whole_rows(shows, plan_->kit->spec().resolution());
    if (!eventually_shows(shows.index, expected)) {
        fail_screen(shows.index, expected, "what is expected");
    }
}

void Checker::check(const step::ShowsOnly& shows) {
    const Resolution resolution = plan_->kit->spec().resolution();
    const Rows expected(height_of(resolution),
                        std::string(width_of(resolution), shows.dark ? '#' : '.'));
    if (!eventually_shows(shows.index, expected)) {
        fail_screen(shows.index, expected, shows.dark ? "all dark" : "all light");
    }
}

void Checker::check(const step::Backlight& backlight) {
    const auto colour = [&] { return screen(backlight.index).backlight; };
    if (!eventually([&] { return look_alike(colour(), backlight.colour); })) {
        throw CheckFailure(fmt::format("backlight {} is {}, not {}{}", backlight.index + 1,
                                       recording::format_colour(colour()),
                                       recording::format_colour(backlight.colour), time_limit()));
    }
}

void Checker::check(const step::Level& level) {
    if (!eventually([&] { return screen(level.index).level == level.level; })) {
        throw CheckFailure(fmt::format("the {} of switch {} is {}, not {}{}", level.name,
                                       level.index + 1, screen(level.index).level, level.level,
                                       time_limit()));
    }
}

void Checker::check(const step::Buzzer& buzzer) {
    if (!eventually([&] { return target_->board()->buzzing() == buzzer.on; })) {
        throw CheckFailure((buzzer.on ? "the buzzer is off, not on" : "the buzzer is on, not off") +
                           time_limit());
    }
}

bool Checker::eventually_shows(int index, const std::optional<Bitmap>& expected) {
    return eventually([&] { return screen(index).pixels == expected; });
}

bool Checker::eventually_shows(int index, const Rows& expected) {
    return eventually([&] { return count_differences(expected, screen(index).pixels) == 0; });
}

void Checker::fail_screen(int index, const Rows& expected, const std::string& source) const {
    const Bitmap actual = screen(index).pixels;
    std::string details = sketch_difference(expected, actual);
    const std::filesystem::path picture = context_->pictures / picture_name(*plan_, *step_);
    try {
        make_folder(context_->pictures);
        save_png(picture, draw_difference(expected, actual));
        details += fmt::format("  expected, actual and difference: {}\n", picture.string());
    } catch (const Failure& failure) {
        details += fmt::format("  no picture: {}\n", failure.what());
    }
    const int count = count_differences(expected, actual);
    throw CheckFailure(fmt::format("screen {} differs from {} in {} pixel{}", index + 1, source,
                                   count, count == 1 ? "" : "s"),
                       details);
}

}  // namespace vkit::scenario
