#pragma once

#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "render/key_painter.hpp"

namespace vkit {

class Board;

/// Which keys a panel has, and where.
struct PanelLayout {
    static PanelLayout of(const Board& board);
    /// Every key once, in a square, for a view that takes the tiles and places them itself.
    static PanelLayout square_of(const Board& board);

    /// One for each switch, counting on through the units.
    std::vector<const SwitchType*> parts;
    /// Keys in one row of a unit.
    int columns = 2;
    int units = 1;

    /// One key alone.
    PanelLayout only(int index) const { return {.parts = {parts.at(index)}}; }
    /// The whole panel, margins included.
    Millimetres size() const;
    /// The room that each key gets, for its cap and its glow.
    Millimetres tile_size() const;
    /// The largest scale at which the panel's picture is no bigger than this.
    float scale_to_fit(int width, int height) const;
    /// The scale of a screenshot: large enough for a slide, and to show the pixel grid.
    float default_scale() const;

    bool operator==(const PanelLayout&) const = default;
};

/// Every switch's screen, in the form that Panel::draw() takes.
std::vector<Screen> screens_of(const Board& board);

/// Draws lit keycaps on a dark plate, on the CPU, for the window, PNGs and GIFs alike.
class Panel {
public:
    static constexpr int max_side = 8192;

    /// `scale` is in pixels per millimetre. Throws InputError if a side would pass max_side.
    Panel(PanelLayout layout, float scale, Background background = {});

    /// Redraws the keys whose screens have changed, and returns the parts of picture() that it
    /// touched. The first call draws every key.
    std::vector<Rect> draw(std::span<const Screen> screens);

    /// Opaque, unless the background is clear.
    const Picture& picture() const { return picture_; }
    const PanelLayout& layout() const { return layout_; }
    float scale() const { return scale_; }

    // Geometry, in the picture's pixels. Keys count from 0.

    Rect key_rect(int index) const;
    /// Nothing that the key does shows outside this.
    Rect tile_rect(int index) const { return keys_.at(index).place; }

private:
    struct Key {
        Rect place;
        std::optional<Screen> shown;
    };

    PanelLayout layout_;
    float scale_;
    Background background_;
    Picture picture_;
    Tile tile_;
    std::vector<Key> keys_;
    /// By part number, and whether it is pressed. Each is made when first needed.
    std::map<std::pair<const SwitchType*, bool>, KeyPainter> painters_;
};

/// The whole panel, or with `index` that key alone, at `zoom` times the default scale.
Picture photograph(const Board& board, std::optional<int> index = std::nullopt, float zoom = 1);

}  // namespace vkit
