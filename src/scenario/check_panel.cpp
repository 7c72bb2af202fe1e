// The checks of what a person would see and hear.
#include <fmt/core.h>

#include "scenario/checker.hpp"

namespace vkit::scenario {
namespace {

/// The whole screen's rows, with '?' outside the patch.
Rows whole_rows(const step::ShowsRows& shows, Resolution resolution) {
    Rows rows(height_of(resolution), std::string(width_of(resolution), '?'));
    auto [x, y] = shows.corner.value_or(std::pair{0, 0});
    for (const std::string& row : shows.rows) {
        rows[y++].replace(x, row.size(), row);
    }
    return rows;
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
        check_pixels(shows.index, {image.text_rows(), shows.path});
    }
    references.confirm(shows.path);
}

void Checker::check(const step::ShowsRows& shows) {
    const Rows expected = whole_rows(shows, plan_->kit->spec().resolution());
    check_pixels(shows.index, {expected, "what is expected"});
}

void Checker::check(const step::ShowsOnly& shows) {
    const Resolution resolution = plan_->kit->spec().resolution();
    const Rows expected(height_of(resolution),
                        std::string(width_of(resolution), shows.dark ? '#' : '.'));
    check_pixels(shows.index, {expected, shows.dark ? "all dark" : "all light"});
}

template <class Expectation>
void Checker::check_screen(int index, const Expectation& expected) {
    if (!eventually([&] { return expected.holds(screen(index)); })) {
        throw CheckFailure(expected.complaint(index, screen(index)) + time_limit());
    }
}

void Checker::check(const step::Reads& reads) {
    check_screen(reads.index, expect::Lettering(reads.text));
}

void Checker::check(const step::Backlight& backlight) {
    check_screen(backlight.index, expect::Backlight{backlight.colour});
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

void Checker::check_pixels(int index, const expect::Pixels& pixels) {
    if (!eventually([&] { return pixels.holds(screen(index)); })) {
        const std::filesystem::path picture = context_->pictures / picture_name(*plan_, *step_);
        throw CheckFailure(pixels.complaint(index, screen(index)),
                           pixels.illustrate(screen(index), picture));
    }
}

}  // namespace vkit::scenario
