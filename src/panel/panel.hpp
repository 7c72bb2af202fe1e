#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "controllers/catalogue.hpp"
#include "core/screen.hpp"
#include "panel/ground.hpp"
#include "panel/picture.hpp"

namespace vkit {

class Board;

/// Which keys a panel has, and where.
struct PanelLayout {
    /// The whole board, or with `index` that switch alone.
    static PanelLayout of(const Board& board, std::optional<int> index = std::nullopt);

    /// One for each switch, counting on through the units.
    std::vector<const SwitchType*> parts;
    /// Keys in one row of a unit.
    int columns = 2;
    int units = 1;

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
    /// On the usual ground, the colour along the picture's edges: continue it around the picture.
    static constexpr Rgba background = Ground::dark;
    static constexpr int max_side = 8192;

    /// `scale` is in pixels per millimetre. Throws InputError if a side would pass max_side.
    Panel(PanelLayout layout, float scale, Ground ground = {});
    Panel(Panel&& other) noexcept;
    Panel& operator=(Panel&& other) noexcept;
    ~Panel();

    /// Redraws the keys whose screens have changed, and returns the parts of picture() that it
    /// touched. The first call draws every key.
    std::vector<Rect> draw(std::span<const Screen> screens);

    /// Opaque, unless the ground is clear.
    const Picture& picture() const { return picture_; }
    const PanelLayout& layout() const { return layout_; }
    float scale() const { return scale_; }

    // Geometry, in the picture's pixels. Keys count from 0.

    Rect key_rect(int index) const;
    /// The matrix of LCD pixels, with the key up.
    Rect glass_rect(int index) const;
    /// Nothing that the key does shows outside this.
    Rect tile_rect(int index) const;

private:
    struct Key;

    PanelLayout layout_;
    float scale_;
    Ground ground_;
    Picture picture_;
    std::vector<Key> keys_;
};

/// The whole panel, or with `index` that key alone, at `zoom` times the default scale.
Picture photograph(const Board& board, std::optional<int> index = std::nullopt, float zoom = 1);

}  // namespace vkit
