#pragma once

#include "controllers/catalogue.hpp"
#include "render/picture.hpp"

namespace vkit {

/// A rectangle with rounded corners, in millimetres from the centre of a key at rest.
struct Outline {
    float x = 0;
    float y = 0;
    Millimetres size;
    float radius = 0;

    Outline moved_down(float distance) const { return {x, y + distance, size, radius}; }
    Outline grown(float margin) const;
    float bottom() const { return y + size.height / 2; }
    /// From the edge to a point; negative inside.
    float distance(float point_x, float point_y) const;
};

/// The outlines of one switch or display. It is seen from a little in front, so its height shows as
/// a side wall below the cap, which a press takes up.
struct KeyShape {
    /// The plate around a key, across which its glow and shadow fade to nothing.
    static constexpr float surround = 3.4F;

    KeyShape(const SwitchType& part, bool down);

    Resolution resolution;
    bool pressed;
    Outline cap;
    /// The backlit area, and the pixels within it.
    Outline window;
    Outline matrix;
    /// Cap and side wall together.
    Outline body;
    /// The board's button, which only a display has.
    Outline button;
    /// All that can be clicked.
    Outline extent;
};

/// The part of the picture that belongs to one key. Nothing that the key does shows outside it.
struct Tile {
    int width = 0;
    int height = 0;
    /// The key's centre, in pixels from the tile's top.
    float centre_y = 0;
    /// Pixels per millimetre.
    float scale = 1;

    float centre_x() const { return static_cast<float>(width) / 2; }
    /// The pixels of the tile that an outline touches.
    Rect cover(const Outline& outline) const;
};

}  // namespace vkit
