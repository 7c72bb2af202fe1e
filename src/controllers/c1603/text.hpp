#pragma once

#include "controllers/c1603/storage.hpp"

namespace vkit::c1603 {

/// The lines of an image that one of the character commands writes.
struct TextArea {
    Font font{};
    int first_line = 0;
    int lines = 1;
    /// Applies to the first of those lines.
    bool inverse = false;

    constexpr int characters() const { return lines * metrics_of(font).columns; }
};

/// Replaces those lines of the image at `address`, using the stored font (ruling C10).
void draw_text(Storage& storage, Byte address, const TextArea& area, ByteSpan characters);

}  // namespace vkit::c1603
