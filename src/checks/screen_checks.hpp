#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "checks/screen_difference.hpp"
#include "core/screen.hpp"

// What a scenario or `wait_for` can expect of one switch. holds() judges a screen, and complaint()
// says in a line what is there instead. Switches count from 0.
namespace vkit::expect {

class Lettering {
public:
    /// Blanks at the ends of lines, and blank lines, do not count. Throws InputError for a
    /// character that no font has.
    explicit Lettering(std::string_view text);
    const std::string& text() const { return text_; }

    bool holds(const Screen& screen) const;
    std::string complaint(int index, const Screen& screen) const;

private:
    std::string text_;
    /// The last picture that was read, and the verdict on it.
    mutable std::optional<std::pair<Bitmap, bool>> last_;
};

struct Lighting {
    Colour colour;
    /// If set, `colour` is for the ON cycle and this for the OFF cycle. Otherwise it is for now.
    std::optional<Colour> off_cycle;

    /// A colour as in a project or as "1 0.5 0", or two with a slash between. Throws InputError.
    static Lighting parse(std::string_view text);

    bool holds(const Screen& screen) const;
    std::string complaint(int index, const Screen& screen) const;
};

struct Pixels {
    PixelRows rows;
    /// Where they came from, as in "differs from home.png".
    std::string source;

    bool holds(const Screen& screen) const { return count_differences(rows, screen.pixels) == 0; }
    std::string complaint(int index, const Screen& screen) const;
    /// Writes a picture of the difference. Gives lines that sketch it, and say where that is.
    std::string illustrate(const Screen& screen, const std::filesystem::path& picture) const;
};

}  // namespace vkit::expect
