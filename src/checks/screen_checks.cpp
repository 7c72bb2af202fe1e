#include "checks/screen_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "checks/screen_text.hpp"
#include "core/error.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"
#include "emulator/recorder_lines.hpp"
#include "media/files.hpp"
#include "media/image_file.hpp"
#include "project/art/characters.hpp"
#include "project/backlight.hpp"

namespace vkit::expect {
namespace {

std::string in_quotes(const std::string& text) {
    std::string quoted = "\"";
    for (const char character : text) {
        quoted += character == '\n' ? "\\n" : std::string(1, character);
    }
    return text.empty() ? "nothing" : quoted + '"';
}

bool look_alike(const Colour& a, const Colour& b) {
    constexpr float tolerance = 0.01F;
    return std::abs(a.red - b.red) <= tolerance && std::abs(a.green - b.green) <= tolerance &&
           std::abs(a.blue - b.blue) <= tolerance;
}

Colour colour_from(std::string_view text) {
    Colour colour;
    std::istringstream numbers{std::string(text)};
    if (numbers >> colour.red >> colour.green >> colour.blue && (numbers >> std::ws).eof()) {
        const auto [least, most] = std::minmax({colour.red, colour.green, colour.blue});
        if (least < 0 || most > 1) {
            throw InputError("a colour's red, green and blue are each from 0 to 1");
        }
        return colour;
    }
    const RgbLevels levels = parse_colour(without_blanks(text));
    const auto share = [&](int channel) { return static_cast<float>(levels.at(channel)) / 255; };
    return {share(0), share(1), share(2)};
}

std::string blink_text(const Colour& on, const Colour& off) {
    return recording::format_colour(on) + "/" + recording::format_colour(off);
}

}  // namespace

Lettering::Lettering(std::string_view text) {
    constexpr std::size_t longest = 1024;
    if (text.size() > longest) {
        throw InputError(fmt::format("no screen holds more than {} characters", longest));
    }
    std::vector<std::string> lines;
    for (const std::string_view line : split_at(text, '\n')) {
        lines.emplace_back(without_blanks(utf8_of(spell_built_in(line))));
    }
    std::erase(lines, "");
    text_ = join(lines, "\n");
}

bool Lettering::holds(const Screen& screen) const {
    if (!last_ || last_->first != screen.pixels) {
        last_ = {screen.pixels, text_on(screen.pixels) == text_};
    }
    return last_->second;
}

std::string Lettering::complaint(int index, const Screen& screen) const {
    return fmt::format("screen {} reads {}, not {}", index + 1, in_quotes(text_on(screen.pixels)),
                       in_quotes(text_));
}

Lighting Lighting::parse(std::string_view text) {
    const std::size_t slash = text.find('/');
    if (slash == std::string_view::npos) {
        return {colour_from(text)};
    }
    return {colour_from(text.substr(0, slash)), colour_from(text.substr(slash + 1))};
}

bool Lighting::holds(const Screen& screen) const {
    if (!off_cycle) {
        return look_alike(screen.backlight, colour);
    }
    const Blink blink = screen.blink.value_or(Blink{screen.backlight, screen.backlight});
    // A kit may take up new colours only at its next cycle.
    const bool begun = screen.backlight == blink.on || screen.backlight == blink.off;
    return begun && look_alike(blink.on, colour) && look_alike(blink.off, *off_cycle);
}

std::string Lighting::complaint(int index, const Screen& screen) const {
    const std::string blinking =
        screen.blink ? " (blinking " + blink_text(screen.blink->on, screen.blink->off) + ")" : "";
    return fmt::format(
        "backlight {} is {}{}, not {}", index + 1, recording::format_colour(screen.backlight),
        blinking, off_cycle ? blink_text(colour, *off_cycle) : recording::format_colour(colour));
}

std::string Pixels::complaint(int index, const Screen& screen) const {
    return fmt::format("screen {} differs from {} in {}", index + 1, source,
                       counted(count_differences(rows, screen.pixels), "pixel"));
}

std::string Pixels::illustrate(const Screen& screen, const std::filesystem::path& picture) const {
    const std::string sketch = sketch_difference(rows, screen.pixels);
    try {
        make_folder(picture.parent_path());
        save_picture(picture, draw_difference(rows, screen.pixels));
        return sketch + fmt::format("  expected, actual and difference: {}\n", picture.string());
    } catch (const Failure& failure) {
        return sketch + fmt::format("  no picture: {}\n", failure.what());
    }
}

}  // namespace vkit::expect
