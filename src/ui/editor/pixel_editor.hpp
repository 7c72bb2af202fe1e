#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ui/context.hpp"

namespace vkit::ui {

/// A dialog in which the chosen frame is drawn on, pixel by pixel. Nothing is saved until Done.
class PixelEditor {
public:
    void draw(Context& context);

private:
    void draw_canvas(Context& context, float cell);
    void paint_to(int x, int y);
    void draw_buttons(Context& context);

    bool open_ = false;
    std::string screen_;
    int frame_ = 0;
    Colour light_;
    Bitmap bitmap_;
    /// Before each stroke.
    std::vector<Bitmap> earlier_;
    Bitmap original_;
    std::optional<std::pair<int, int>> pen_;
    bool dark_ = false;
};

}  // namespace vkit::ui
