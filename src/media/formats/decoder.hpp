#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "media/image_file.hpp"

// What the decoders in this folder share. Libraries are lenient with a file that was cut short and
// know no limits, so each format is opened, which checks both, before any pixel is decoded.
namespace vkit {

/// Takes each frame in turn, whole and upright, with the time that the file gives it.
using FrameSink = std::function<void(const Picture&, Duration)>;

/// Borrows from the file's content and name.
struct OpenImage {
    ImageInfo info;
    std::function<void(const FrameSink&)> decode;
};

/// Reads through an image file, and refuses one that ends too soon.
class ImageCursor {
public:
    ImageCursor(ByteSpan content, std::string_view name, std::string_view format)
        : content_(content), name_(name), format_(format) {}

    ByteSpan take(std::uint64_t count);
    Byte byte() { return take(1)[0]; }
    std::uint32_t little(int size);
    std::uint32_t big(int size);

    std::size_t position() const { return position_; }
    ByteSpan rest() const { return content_.subspan(position_); }
    ByteSpan whole() const { return content_; }

    /// `cause` goes on from "the PNG file".
    [[noreturn]] void refuse(const std::string& cause) const;
    [[noreturn]] void refuse_as_truncated() const;
    /// Refuses a picture that is empty or past the limits.
    ImageInfo checked(std::int64_t width, std::int64_t height, std::size_t frames = 1) const;

private:
    ByteSpan content_;
    std::string_view name_;
    std::string_view format_;
    std::size_t position_ = 0;
};

/// A frame of a GIF or a PNG, which is laid over what the frames before it left.
struct Overlay {
    /// What becomes of the area before the next frame is drawn.
    enum class Disposal { keep, clear, restore };

    Rect area;
    Duration delay{};
    Disposal disposal = Disposal::keep;
    /// Whether the canvas shows through its transparent pixels.
    bool blends = true;

    void show(const Picture& pixels, Picture& canvas, const FrameSink& sink) const;
};

bool has_at(ByteSpan content, std::size_t offset, std::string_view text);
std::uint32_t number_in(ByteSpan bytes, bool big_endian);

/// Tells the format from the content. One that vkit cannot read is refused by its name.
/// `animate` is as in ImageOptions.
OpenImage open_image(ByteSpan content, const std::string& name, bool animate);

/// A still picture as an animation of its cells.
OpenImage open_sprites(OpenImage whole, const SpriteSheet& sheet, const std::string& name);

OpenImage open_bmp(ImageCursor file);
OpenImage open_gif(ImageCursor file);
OpenImage open_jpeg(ImageCursor file);
OpenImage open_netpbm(ImageCursor file);
OpenImage open_png(ImageCursor file, bool animate);
OpenImage open_webp(ImageCursor file);
OpenImage open_xbm(ImageCursor file);

}  // namespace vkit
