// The checks of what a person would see and hear.
#include <fmt/core.h>

#include "scenario/checker.hpp"

namespace vkit::scenario {
namespace {

/// The whole screen's rows, with '?' outside the patch.
PixelRows whole_rows(const step::ShowsRows& shows, Resolution resolution) {
    PixelRows rows(height_of(resolution), std::string(width_of(resolution), '?'));
    auto [x, y] = shows.corner.value_or(std::pair{0, 0});
    for (const std::string& row : shows.rows) {
        rows[y++].replace(x, row.size(), row);
    }
    return rows;
}

/// Made of the scenario's folder too, so that like-named scenarios do not share a picture.
std::string picture_name(const Plan& plan, const Location& where) {
    const std::filesystem::path& file = plan.part.files.front();
    const std::string folder = file.parent_path().filename().string();
    return fmt::format("{}{}-{}-{}.png",
                       folder.empty() || folder.starts_with('.') ? "" : folder + "-",
                       file.stem().string(), where.top_line, plan.kit->name);
}

}  // namespace

void Checker::check(const step::ShowsFile& shows) {
    References& references = *context.references;
    const std::optional<Bitmap>& image = references.image(shows.path);
    const auto sees_image = [&](Checker& checker) {
        return checker.eventually([&] { return checker.screen(shows.index).pixels == image; });
    };
    if (references.may_update(shows.path)) {
        // The new image is the one at the deadline. A copy goes to fetch it, so that the steps that
        // follow have the timing of later runs.
        const std::unique_ptr<Target> copy = target.fork();
        if (Checker ahead{plan, where, *copy, context, outcome, within}; !sees_image(ahead)) {
            references.update(shows.path, ahead.screen(shows.index).pixels);
            outcome.updated.emplace_back(shows.path);
        }
    }
    if (!sees_image(*this)) {
        if (image.value().resolution() != plan.kit->spec().resolution()) {
            throw CheckFailure(shows.path + " is also the reference for a screen of another size");
        }
        check_pixels(shows.index, {image->text_rows(), shows.path});
    }
    references.confirm(shows.path);
}

void Checker::check(const step::ShowsRows& shows) {
    const PixelRows expected = whole_rows(shows, plan.kit->spec().resolution());
    check_pixels(shows.index, {expected, "what is expected"});
}

void Checker::check(const step::ShowsOnly& shows) {
    const Resolution resolution = plan.kit->spec().resolution();
    const PixelRows expected(height_of(resolution),
                             std::string(width_of(resolution), shows.dark ? '#' : '.'));
    check_pixels(shows.index, {expected, shows.dark ? "all dark" : "all light"});
}

void Checker::check_screen(int index, const auto& expectation) {
    if (!eventually([&] { return expectation.holds(screen(index)); })) {
        throw CheckFailure(expectation.complaint(index, screen(index)) + time_limit());
    }
}

void Checker::check(const step::Reads& reads) {
    check_screen(reads.index, expect::Lettering(reads.text));
}

void Checker::check(const step::Glows& glows) {
    check_screen(glows.index, expect::Lighting{glows.colour});
}

void Checker::check(const step::HasLevel& level) {
    if (!eventually([&] { return screen(level.index).level == level.level; })) {
        throw CheckFailure(fmt::format("the {} of switch {} is {}, not {}{}", level.name,
                                       level.index + 1, screen(level.index).level, level.level,
                                       time_limit()));
    }
}

void Checker::check(const step::Buzzes& buzzes) {
    if (!eventually([&] { return target.board()->buzzing() == buzzes.on; })) {
        throw CheckFailure((buzzes.on ? "the buzzer is off, not on" : "the buzzer is on, not off") +
                           time_limit());
    }
}

void Checker::check_pixels(int index, const expect::Pixels& pixels) {
    if (!eventually([&] { return pixels.holds(screen(index)); })) {
        const std::filesystem::path picture = context.pictures / picture_name(plan, where);
        throw CheckFailure(pixels.complaint(index, screen(index)),
                           pixels.illustrate(screen(index), picture));
    }
}

}  // namespace vkit::scenario
