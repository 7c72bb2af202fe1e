#include "render/key_shape.hpp"

#include <algorithm>
#include <cmath>

namespace vkit {

Outline Outline::grown(float margin) const {
    const Millimetres larger{size.width + 2 * margin, size.height + 2 * margin};
    return {x, y, larger, std::max(0.0F, radius + margin)};
}

float Outline::distance(float point_x, float point_y) const {
    const float across = std::abs(point_x - x) - size.width / 2 + radius;
    const float down = std::abs(point_y - y) - size.height / 2 + radius;
    const bool at_corner = across > 0 && down > 0;
    return (at_corner ? std::sqrt(across * across + down * down) : std::max(across, down)) - radius;
}

KeyShape::KeyShape(const SwitchType& part, bool down) : resolution(part.resolution), pressed(down) {
    // How much of a height shows from where the viewer stands.
    constexpr float foreshortening = 0.42F;
    constexpr float lowest_wall = 0.4F;
    constexpr float button_gap = 1.1F;
    constexpr Millimetres button_size{3.0F, 3.0F};

    const float travel = part.travel_mm * foreshortening;
    const float sunk = pressed ? travel : 0;
    const float wall = lowest_wall + travel - sunk;
    const float corner = part.is_display() ? 0.5F : 1.5F;

    cap = {0, sunk, part.keycap, corner};
    window = {0, sunk, part.viewing_area, 0.35F};
    matrix = {0,
              sunk,
              {part.pixel_pitch.width * static_cast<float>(width_of(resolution)),
               part.pixel_pitch.height * static_cast<float>(height_of(resolution))}};
    body = {0, sunk + wall / 2, {cap.size.width, cap.size.height + wall}, corner};

    float below = lowest_wall + travel;
    if (part.is_display()) {
        button = {0, body.bottom() + button_gap + button_size.height / 2, button_size, 0.35F};
        below += button_gap + button_size.height;
    }
    extent = {0, below / 2, {cap.size.width, cap.size.height + below}, corner};
}

Rect Tile::cover(const Outline& outline) const {
    const auto edges = [&](float centre, float size, int limit) {
        const auto first = static_cast<int>(std::floor(centre - size * scale / 2));
        const auto last = static_cast<int>(std::ceil(centre + size * scale / 2));
        return std::pair(std::clamp(first, 0, limit), std::clamp(last, 0, limit));
    };
    const auto [left, right] = edges(centre_x() + outline.x * scale, outline.size.width, width);
    const auto [top, bottom] = edges(centre_y + outline.y * scale, outline.size.height, height);
    return {left, top, right - left, bottom - top};
}

}  // namespace vkit
