#pragma once

#include <string>
#include <vector>

#include "media/image_file.hpp"

// What an image file says of itself. Decoders are lenient with a file that was cut short and know
// no limits, so its blocks are walked before one sees it.
namespace vkit {

struct GifFrame {
    /// What becomes of the frame's area before the next frame is drawn.
    enum class Disposal { keep, clear, restore };

    Rect area;
    Duration delay{};
    Disposal disposal = Disposal::keep;
    /// The graphic control extension, if there is one, and the image from its descriptor on.
    ByteSpan control;
    ByteSpan image;
};

/// Borrows from the file's content.
struct ImageStructure {
    /// The size is that of the upright picture.
    ImageInfo info;
    /// How a camera was held: Exif's number, 1..8.
    int orientation = 1;
    /// A GIF from its start to the end of its global palette.
    ByteSpan gif_header;
    std::vector<GifFrame> gif_frames;
};

/// Throws InputError unless `content` is a whole image within the limits.
ImageStructure read_structure(ByteSpan content, const std::string& name);

/// "BMP", "PNG", "GIF" or "JPEG".
std::string name_of(ImageFormat format);

}  // namespace vkit
