// The look of a key, painted from back to front. Lengths are in millimetres, and the room's light
// comes from the top. The constants were chosen by eye.
#include "render/key_skin.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace vkit {
namespace {

float unit_clamp(float value) {
    return std::clamp(value, 0.0F, 1.0F);
}

/// 1 up to a distance of 0, and smoothly down to 0 at `reach`.
float fade(float distance, float reach) {
    const float rest = unit_clamp(1 - distance / reach);
    return rest * rest * (3 - 2 * rest);
}

/// Like fade(), but falling fast at first, as light does.
float falloff(float distance, float reach) {
    const float rest = unit_clamp(1 - distance / reach);
    return rest * rest * (0.35F + 0.65F * rest);
}

class SkinBrush {
public:
    SkinBrush(const KeyShape& shape, float scale)
        : shape_(shape),
          has_button_(shape.button.size.width > 0),
          socket_(has_button_ ? shape.body.grown(0.15F) : shape.extent.grown(0.45F)),
          scale_(scale) {}

    /// The texel at (x, y), and the one at (-x, y): only the glare tells them apart.
    std::pair<Texel, Texel> at(float x, float y) {
        x_ = x;
        y_ = y;
        Texel texel;
        // Whatever is wholly hidden is not painted.
        const float on_window = coverage(shape_.window);
        const float on_cap = on_window == 1 ? 1 : coverage(shape_.cap);
        if (on_cap < 1) {
            texel = plate();
            lay(texel, coverage(socket_), [&] { return socket(); });
            lay(texel, coverage(shape_.body), [&] { return wall(); });
            lay(texel, has_button_ ? coverage(shape_.button) : 0, [&] { return button(); });
        }
        lay(texel, on_window == 1 ? 0 : on_cap, [&] { return cap(); });
        lay(texel, on_window, [&] { return window(); });
        Texel mirrored = texel;
        texel.sheen += on_cap * glare(across(shape_.cap));
        mirrored.sheen += on_cap * glare(-across(shape_.cap));
        return {texel, mirrored};
    }

private:
    template <class Paint>
    static void lay(Texel& texel, float share, const Paint& paint) {
        if (share > 0) {
            const Texel top = paint();
            texel.plate += (top.plate - texel.plate) * share;
            texel.sheen += (top.sheen - texel.sheen) * share;
            texel.glow += (top.glow - texel.glow) * share;
            texel.glass += (top.glass - texel.glass) * share;
            texel.bare -= texel.bare * share;
        }
    }

    float distance(const Outline& outline) const { return outline.distance(x_, y_); }
    float inside(float distance) const { return unit_clamp(0.5F - distance * scale_); }
    float coverage(const Outline& outline) const { return inside(distance(outline)); }

    /// 1 where the nearest edge faces up, -1 where it faces down.
    float facing_up(const Outline& outline) const {
        constexpr float step = 0.05F;
        return (outline.distance(x_, y_ - step) - outline.distance(x_, y_ + step)) / (2 * step);
    }

    /// -1 to 1 across an outline.
    float across(const Outline& outline) const { return (x_ - outline.x) * 2 / outline.size.width; }
    float down(const Outline& outline) const { return (y_ - outline.y) * 2 / outline.size.height; }

    Texel plate() const {
        const float shadow =
            fade(distance(socket_.moved_down(shape_.pressed ? 0.1F : 0.6F)) + 0.5F, 2.2F);
        // A tile is whole pixels, so it may end a pixel early.
        const float reach = std::max(0.1F, KeyShape::surround - 0.45F - 1 / scale_);
        const float halo = falloff(distance(socket_), reach);
        return {
            .plate = 1 - 0.7F * shadow, .glow = (shape_.pressed ? 0.36F : 0.22F) * halo, .bare = 1};
    }

    Texel socket() const { return {.plate = 0.2F, .glow = 0.03F}; }

    Texel wall() const {
        const float depth = fade(distance(shape_.cap), 1.8F);
        const float middle = 1 - std::abs(across(shape_.body));
        return {.plate = 0, .sheen = 11 + 9 * depth + 5 * middle, .glow = 0.035F * depth};
    }

    Texel cap() const {
        const float edge = -distance(shape_.cap);
        const float up = facing_up(shape_.cap);
        const float bevel = fade(edge - 0.45F, 0.35F);
        const float rim = fade(edge - 0.08F, 0.14F);
        float sheen = 32 - 6 * down(shape_.cap) + bevel * (7 + 15 * up) + rim * (20 + 24 * up);

        // The glass lies in a recess, whose lower lip catches the light.
        const float from_window = distance(shape_.window);
        const float lip = fade(from_window - 0.38F, 0.14F);
        const float groove = fade(from_window - 0.18F, 0.12F);
        sheen += lip * (2 - 13 * facing_up(shape_.window));
        sheen *= (1 - 0.8F * groove) * (shape_.pressed ? 0.8F : 1);
        const float spill = 0.21F * falloff(from_window, 3.6F) + 0.07F * rim;
        return {.plate = 0, .sheen = sheen, .glow = spill * (1 - 0.45F * groove)};
    }

    Texel window() const {
        const float x = across(shape_.window);
        const float y = down(shape_.window);
        const float edge = fade(-distance(shape_.window), 0.7F);
        return {.plate = 0, .sheen = 3, .glass = (1 - 0.09F * (x * x + y * y)) * (1 - 0.2F * edge)};
    }

    Texel button() const {
        const Outline& frame = shape_.button;
        const float radius = frame.size.width * (shape_.pressed ? 0.28F : 0.32F);
        const float from_knob = std::hypot(x_ - frame.x, y_ - frame.y) - radius;
        const float metal = (118 - 22 * down(frame)) * (1 - 0.55F * fade(from_knob, 0.25F));
        const float knob = shape_.pressed ? 10 : 44 - 26 * down(frame);
        return {.plate = 0, .sheen = metal + (knob - metal) * inside(from_knob)};
    }

    /// The clear lens mirrors a window of the room.
    float glare(float x) const {
        const float along = 0.55F * x + down(shape_.cap);
        return 9 * fade(along + 0.3F, 0.03F) * unit_clamp(0.25F - 0.6F * along);
    }

    KeyShape shape_;
    bool has_button_;
    Outline socket_;
    float scale_;
    float x_ = 0;
    float y_ = 0;
};

}  // namespace

Raster<Texel> paint_skin(const KeyShape& shape, const Tile& tile) {
    SkinBrush brush(shape, tile.scale);
    Raster<Texel> skin(tile.width, tile.height);
    for (int y = 0; y < tile.height; ++y) {
        Texel* row = &skin.at(0, y);
        for (int left = 0, right = tile.width - 1; left <= right; ++left, --right) {
            std::tie(row[left], row[right]) =
                brush.at((static_cast<float>(left) + 0.5F - tile.centre_x()) / tile.scale,
                         (static_cast<float>(y) + 0.5F - tile.centre_y) / tile.scale);
        }
    }
    return skin;
}

}  // namespace vkit
