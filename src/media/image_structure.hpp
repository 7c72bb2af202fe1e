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
    /// Red, green and blue for each colour: the frame's own, or else the file's.
    ByteSpan palette;
    std::optional<Byte> transparent;
    bool interlaced = false;
    /// The LZW code size, and the blocks of codes.
    ByteSpan data;
};

/// Borrows from the file's content.
struct ImageStructure {
    /// The size is that of the upright picture.
    ImageInfo info;
    /// How a camera was held: Exif's number, 1..8.
    int orientation = 1;
    std::vector<GifFrame> gif_frames;
};

/// Throws InputError unless `content` is a whole image within the limits.
ImageStructure read_structure(ByteSpan content, const std::string& name);

/// A frame's colour numbers, row by row from the top. Empty if its data is damaged.
std::optional<Bytes> unpack_gif_frame(const GifFrame& frame);

/// "BMP", "PNG", "GIF" or "JPEG".
std::string name_of(ImageFormat format);

}  // namespace vkit
