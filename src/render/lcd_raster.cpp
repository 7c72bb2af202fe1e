#include "render/lcd_raster.hpp"

#include <algorithm>
#include <cmath>

namespace vkit {
namespace {

/// How much light a dot stops.
struct Opacity {
    float dark;
    float light;
};

/// Too little voltage leaves dark dots pale, and too much starts to turn the light ones.
Opacity opacity_at(float voltage) {
    const float low = std::clamp(1 - voltage / Screen::nominal_contrast, 0.0F, 1.0F);
    const float high = std::clamp(voltage / Screen::nominal_contrast - 1, 0.0F, 1.5F);
    return {.dark = 0.93F - 0.72F * low * (0.6F + 0.4F * low) + 0.04F * high,
            .light = 0.10F - 0.08F * low + 0.45F * high};
}

/// The share of a tent-shaped filter that lies before `offset` pixels from its middle.
float filter_share(float offset) {
    constexpr float radius = 0.75F;
    const float t = std::clamp(offset / radius, -1.0F, 1.0F);
    return 0.5F + t - t * std::abs(t) / 2;
}

}  // namespace

LcdRaster::LcdRaster(const KeyShape& shape, const Tile& tile)
    : columns_(taps(tile.centre_x() + shape.matrix.x * tile.scale,
                    shape.matrix.size.width * tile.scale, width_of(shape.resolution), tile.width)),
      rows_(taps(tile.centre_y + shape.matrix.y * tile.scale, shape.matrix.size.height * tile.scale,
                 height_of(shape.resolution), tile.height)),
      lines_(tile.width, height_of(shape.resolution)),
      row_(tile.width) {}

std::vector<LcdRaster::Tap> LcdRaster::taps(float centre, float size, int dots, int pixels) {
    const float pitch = size / static_cast<float>(dots);
    // A grid too fine for the picture would only beat against its pixels, so it fades out.
    const float gap = 0.065F * pitch * std::clamp((pitch - 2) / 2, 0.0F, 1.0F);
    std::vector<Tap> result;
    for (int pixel = 0; pixel < pixels; ++pixel) {
        const float origin = centre - size / 2 - (static_cast<float>(pixel) + 0.5F);
        for (int dot = 0; dot < dots; ++dot) {
            const float start = origin + static_cast<float>(dot) * pitch;
            const float weight =
                filter_share(start + pitch - gap / 2) - filter_share(start + gap / 2);
            if (weight > 0) {
                result.push_back({pixel, dot, weight});
            }
        }
    }
    return result;
}

void LcdRaster::show(const Screen& screen) {
    std::ranges::fill(lines_.pixels, 0.0F);
    for (int y = 0; y < lines_.height; ++y) {
        // The crystal answers to the mean voltage, so a row that is driven longer gets more.
        const Opacity opacity = opacity_at(screen.contrast + 0.3F * screen.row_excess[y]);
        float* line = &lines_.at(0, y);
        for (const auto& [pixel, dot, weight] : columns_) {
            line[pixel] += weight * (screen.pixels.dark(dot, y) ? opacity.dark : opacity.light);
        }
    }
}

std::span<const float> LcdRaster::row(int y) {
    std::ranges::fill(row_, 1.0F);
    for (auto tap = std::ranges::lower_bound(rows_, y, {}, &Tap::pixel);
         tap != rows_.end() && tap->pixel == y; ++tap) {
        const float* line = &lines_.at(0, tap->dot);
        const float weight = tap->weight;
        for (float& share : row_) {
            share -= weight * *line++;
        }
    }
    return row_;
}

}  // namespace vkit
