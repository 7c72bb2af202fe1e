#pragma once

#include <map>
#include <optional>
#include <string>

#include "core/screen.hpp"
#include "ui/look/canvas.hpp"
#include "ui/platform/texture.hpp"

namespace vkit::ui {

/// Two units across for each pixel, with pixels of the given shape.
ImVec2 doubled_size(const Bitmap& image, float pixel_shape);

/// Draws bitmaps small and flat, and keeps a texture for each while it is in use.
class Thumbnails {
public:
    /// An image with no backlight of its own, or an unlit one, is shown on grey.
    void draw(const Box& box, const Bitmap& image, std::optional<Colour> backlight = {});

    /// Call it between frames.
    void trim();

private:
    static constexpr std::size_t most_kept = 512;

    struct Entry {
        explicit Entry(const Picture& picture) : texture(picture) {}

        Texture texture;
        bool used = true;
    };

    std::map<std::string, Entry> entries_;
};

}  // namespace vkit::ui
