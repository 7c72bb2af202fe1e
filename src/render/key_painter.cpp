#include "render/key_painter.hpp"

#include <algorithm>
#include <cmath>

namespace vkit {
namespace {

/// In linear light. No LED is as pure as a monitor's primary, and on a pure blue no dot would show.
Colour led_light(const Screen& screen) {
    const auto [red, green, blue] = screen.backlight;
    const Colour mixed{red + 0.02F * green + 0.03F * blue,
                       0.03F * red + 0.86F * green + 0.17F * blue,
                       0.02F * red + 0.06F * green + blue};
    const float gain = screen.luminance / std::max({1.0F, mixed.red, mixed.green, mixed.blue});
    return {mixed.red * gain, mixed.green * gain, mixed.blue * gain};
}

/// From linear light to a monitor's levels, 0..255.
Colour monitor_levels(Colour light) {
    const auto level = [](float value) { return 255 * std::pow(std::min(value, 1.0F), 1 / 2.2F); };
    return {level(light.red), level(light.green), level(light.blue)};
}

/// The glass also reflects the room, which keeps an unlit image readable.
Colour glass_light(Colour led) {
    constexpr Colour room{0.040F, 0.047F, 0.042F};
    const float noticed = 1 - std::max({led.red, led.green, led.blue});
    return {led.red + room.red * noticed, led.green + room.green * noticed,
            led.blue + room.blue * noticed};
}

/// Light added to a pale or clear background would not show, so there the glow is a tint, over a
/// lighter shadow. `on_dark` serves for the key's edge, which is as dark as the usual plate.
Rgba on_other_background(Rgba on_dark, const Texel& texel, Colour glow, Background background) {
    if (background.cut_out) {
        return texel.bare > 0.5F ? background.colour : on_dark;
    }
    const float brightest = std::max({glow.red, glow.green, glow.blue}) / 255;
    const Wash halo{glow.red * texel.glow, glow.green * texel.glow, glow.blue * texel.glow,
                    brightest * texel.glow};
    const Wash shadow{.cover = 0.5F * (1 - texel.plate)};
    return Wash::of(on_dark, 1 - texel.bare).over(halo.over(shadow)).on(background.colour);
}

}  // namespace

KeyPainter::KeyPainter(const KeyShape& shape, const Tile& tile)
    : glass_(tile.cover(shape.matrix.grown(1 / tile.scale))),
      skin_(paint_skin(shape, tile)),
      raster_(shape, tile) {}

void KeyPainter::paint(const Screen& screen, Rect area, Picture& picture, Rect place,
                       Background background) {
    const Colour led = led_light(screen);
    const Colour glow = monitor_levels(led);
    const Colour glass = monitor_levels(glass_light(led));
    raster_.show(screen);
    for (int y = area.y; y < area.y + area.height; ++y) {
        const float* through = raster_.row(y).data();
        const Texel* texels = &skin_.at(0, y);
        Rgba* pixels = &picture.at(place.x, place.y + y);
        for (int x = area.x; x < area.x + area.width; ++x) {
            const Texel texel = texels[x];
            const float lit = texel.glass * through[x];
            const auto mix = [&](float plate, float tint, float from_glow, float from_glass) {
                const auto level =
                    static_cast<int>(plate * texel.plate + tint * texel.sheen +
                                     from_glow * texel.glow + from_glass * lit + 0.49F);
                return static_cast<Byte>(level < 255 ? level : 255);
            };
            pixels[x] = {mix(Background::dark.red, 0.96F, glow.red, glass.red),
                         mix(Background::dark.green, 1.0F, glow.green, glass.green),
                         mix(Background::dark.blue, 1.1F, glow.blue, glass.blue)};
        }
        for (int x = area.x; background.colour != Background::dark && x < area.x + area.width;
             ++x) {
            pixels[x] = texels[x].bare > 0
                            ? on_other_background(pixels[x], texels[x], glow, background)
                            : pixels[x];
        }
    }
}

}  // namespace vkit
