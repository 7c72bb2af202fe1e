#include "ui/look/properties.hpp"

#include <algorithm>

namespace vkit::ui {
namespace {

/// The height of a value that needs lines of its own, or 0.
float overflow_height(const Property& property, float width) {
    const float needed = measure(property.name, Face::small).x + px(12) +
                         measure(property.value, Face::small_mono).x;
    return needed <= width ? 0 : measure(property.value, Face::small_mono, width).y + px(4);
}

}  // namespace

float properties_height(std::span<const Property> properties, float width) {
    float height = 0;
    for (const Property& property : properties) {
        height += px(22) + overflow_height(property, width) + (property.fill ? px(8) : 0);
    }
    return height;
}

void draw_properties(std::span<const Property> properties, Box area) {
    for (const Property& property : properties) {
        const Box line = area.take_top(px(22));
        write(line, property.name, {Face::small, ink::muted});
        if (const float overflow = overflow_height(property, area.width); overflow > 0) {
            write_wrapped(area.take_top(overflow), property.value, {Face::small_mono});
        } else {
            write(line, property.value, {Face::small_mono, ink::text, Align::right});
        }
        if (property.fill) {
            Box meter = area.take_top(px(8)).take_top(px(3));
            fill(meter, ink::hovered);
            fill(meter.take_left(meter.width * std::clamp(*property.fill, 0.0F, 1.0F)),
                 ink::accent);
        }
    }
}

}  // namespace vkit::ui
