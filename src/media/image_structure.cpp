#include "media/image_structure.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "core/error.hpp"

namespace vkit {
namespace {

using namespace std::string_view_literals;

bool begins_with(ByteSpan content, std::string_view prefix) {
    return content.size() >= prefix.size() &&
           std::ranges::equal(content.first(prefix.size()), bytes_of(prefix));
}

std::uint32_t number_in(ByteSpan bytes, bool big_endian) {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        value = value << 8 | bytes[big_endian ? i : bytes.size() - 1 - i];
    }
    return value;
}

/// Reads through an image file, and refuses one that ends too soon.
class ImageCursor {
public:
    ImageCursor(ByteSpan content, const std::string& name, ImageFormat format)
        : content_(content), name_(&name), format_(format) {}

    ByteSpan take(std::uint64_t count) {
        if (count > content_.size() - position_) {
            refuse("is truncated: it ends after " + std::to_string(content_.size()) + " bytes");
        }
        position_ += count;
        return content_.subspan(position_ - count, count);
    }

    Byte byte() { return take(1)[0]; }
    std::uint32_t little(int size) { return number_in(take(size), false); }
    std::uint32_t big(int size) { return number_in(take(size), true); }
    int little16() { return static_cast<int>(little(2)); }
    int big16() { return static_cast<int>(big(2)); }

    std::size_t position() const { return position_; }
    ByteSpan since(std::size_t start) const { return content_.subspan(start, position_ - start); }

    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError(*name_ + ": the " + name_of(format_) + " file " + cause);
    }

    ImageInfo checked(std::int64_t width, std::int64_t height, int frames = 1) const {
        const auto size = [&] { return std::to_string(width) + "x" + std::to_string(height); };
        if (width <= 0 || height <= 0 || frames == 0) {
            refuse("is damaged: it holds no picture");
        }
        if (width > max_image_side || height > max_image_side) {
            refuse("is " + size() + "; the limit is " + std::to_string(max_image_side) +
                   " pixels a side");
        }
        if (frames > max_image_frames) {
            refuse("has more than " + std::to_string(max_image_frames) + " frames, the limit");
        }
        if (width * height * frames > max_image_pixels) {
            refuse("has too many frames of " + size() + "; the limit is " +
                   std::to_string(max_image_pixels / 1'000'000) + " million pixels in all");
        }
        return {format_, static_cast<int>(width), static_cast<int>(height), frames};
    }

private:
    ByteSpan content_;
    const std::string* name_;
    ImageFormat format_;
    std::size_t position_ = 0;
};

ImageStructure read_bmp(ImageCursor file) {
    constexpr std::uint32_t os2_header_size = 12;
    file.take(10);
    const std::uint32_t pixels_start = file.little(4);
    const std::uint32_t header_size = file.little(4);
    if (header_size < os2_header_size || header_size > 124) {
        file.refuse("is damaged: its header is of no known kind");
    }
    const int field = header_size == os2_header_size ? 2 : 4;
    const std::int64_t width = static_cast<std::int32_t>(file.little(field));
    // A negative height means that the top row comes first.
    const std::int64_t height = static_cast<std::int32_t>(file.little(field));
    const ImageInfo info = file.checked(width, std::abs(height));
    file.take(2);
    const std::int64_t depth = file.little(2);
    const std::uint32_t compression = header_size == os2_header_size ? 0 : file.little(4);
    if (pixels_start < file.position()) {
        file.refuse("is damaged: its pixels start inside its header");
    }
    const bool run_length = compression == 1 || compression == 2;
    const std::int64_t size =
        run_length ? file.little(4) : (width * depth + 31) / 32 * 4 * info.height;
    file.take(std::max<std::size_t>(pixels_start + size, file.position()) - file.position());
    return {info};
}

ImageStructure read_png(ImageCursor file) {
    constexpr int checksum_size = 4;
    file.take(12);
    if (!begins_with(file.take(4), "IHDR")) {
        file.refuse("is damaged: it has no header");
    }
    const std::int64_t width = file.big(4);
    const ImageInfo info = file.checked(width, file.big(4));
    file.take(5 + checksum_size);
    for (bool ended = false; !ended;) {
        const std::uint64_t size = file.big(4);
        ended = begins_with(file.take(4), "IEND");
        file.take(size + checksum_size);
    }
    return {info};
}

ByteSpan read_gif_palette(ImageCursor& file, Byte flags) {
    return file.take(bit(flags, 7) ? 3U << ((flags & 7) + 1) : 0);
}

void skip_gif_data(ImageCursor& file) {
    while (!file.take(file.byte()).empty()) {
    }
}

void read_gif_extension(ImageCursor& file, GifFrame& frame) {
    constexpr Byte graphic_control = 0xF9;
    const std::size_t start = file.position() - 1;
    const Byte label = file.byte();
    skip_gif_data(file);
    if (const ByteSpan block = file.since(start); label == graphic_control && block.size() == 8) {
        using enum GifFrame::Disposal;
        const int disposal = block[3] >> 2 & 7;
        frame.transparent = bit(block[3], 0) ? std::optional(block[6]) : std::nullopt;
        frame.disposal = disposal == 2 ? clear : disposal == 3 ? restore : keep;
        frame.delay = 10ms * number_in(block.subspan(4, 2), false);
    }
}

void read_gif_image(ImageCursor& file, GifFrame& frame, ByteSpan global_palette) {
    frame.area = {file.little16(), file.little16(), file.little16(), file.little16()};
    const Byte flags = file.byte();
    frame.interlaced = bit(flags, 6);
    frame.palette = bit(flags, 7) ? read_gif_palette(file, flags) : global_palette;
    const std::size_t start = file.position();
    file.take(1);
    skip_gif_data(file);
    frame.data = file.since(start);
    // Browsers show such frames for 100 ms, and people make their GIFs for browsers.
    if (frame.delay < 20ms) {
        frame.delay = 100ms;
    }
}

ImageStructure read_gif(ImageCursor file) {
    ImageStructure gif;
    file.take(6);
    int width = file.little16();
    int height = file.little16();
    const ByteSpan palette = read_gif_palette(file, file.take(3)[0]);

    GifFrame frame;
    for (Byte block = file.byte(); block != ';'; block = file.byte()) {
        if (block == '!') {
            read_gif_extension(file, frame);
        } else if (block == ',') {
            read_gif_image(file, frame, palette);
            width = std::max(width, frame.area.x + frame.area.width);
            height = std::max(height, frame.area.y + frame.area.height);
            gif.gif_frames.push_back(std::exchange(frame, {}));
            file.checked(width, height, static_cast<int>(gif.gif_frames.size()));
        } else if (block != 0) {
            file.refuse("is damaged at byte " + std::to_string(file.position() - 1));
        }
    }
    gif.info = file.checked(width, height, static_cast<int>(gif.gif_frames.size()));
    return gif;
}

/// Metadata that makes no sense counts as upright.
int exif_orientation(ByteSpan tiff) {
    constexpr std::uint32_t orientation_tag = 0x0112;
    constexpr std::size_t entry_size = 12;
    const auto number = [&](std::size_t offset, std::size_t size) {
        return offset + size <= tiff.size()
                   ? number_in(tiff.subspan(offset, size), begins_with(tiff, "MM"))
                   : 0;
    };
    const std::size_t directory = number(4, 4);
    for (std::size_t i = 0; i < number(directory, 2); ++i) {
        const std::size_t entry = directory + 2 + i * entry_size;
        if (number(entry, 2) == orientation_tag) {
            const auto value = static_cast<int>(number(entry + 8, 2));
            return value >= 1 && value <= 8 ? value : 1;
        }
    }
    return 1;
}

/// Passes over coded data, with its escaped FFs and restart markers.
Byte next_jpeg_marker(ImageCursor& file) {
    for (Byte previous = 0;;) {
        const Byte byte = file.byte();
        if (previous == 0xFF && byte > 0x01 && byte != 0xFF && (byte < 0xD0 || byte > 0xD8)) {
            return byte;
        }
        previous = byte;
    }
}

ImageStructure read_jpeg(ImageCursor file) {
    constexpr Byte end_of_image = 0xD9;
    constexpr Byte exif_marker = 0xE1;
    ImageStructure jpeg;
    std::int64_t width = 0;
    std::int64_t height = 0;
    for (Byte marker = 0; (marker = next_jpeg_marker(file)) != end_of_image;) {
        const ByteSpan segment = file.take(std::max(file.big16() - 2, 0));
        const bool starts_frame = marker >> 4 == 0xC && (marker == 0xC0 || marker % 4 != 0);
        if (starts_frame && segment.size() >= 6 && width == 0) {
            height = number_in(segment.subspan(1, 2), true);
            width = number_in(segment.subspan(3, 2), true);
            file.checked(width, height);
            // SDL_image would take the four inks for red, green, blue and alpha.
            if (segment[5] == 4) {
                file.refuse("is in CMYK, for printing; save it as RGB");
            }
        } else if (marker == exif_marker && begins_with(segment, "Exif\0\0"sv)) {
            jpeg.orientation = exif_orientation(segment.subspan(6));
        }
    }
    jpeg.info = jpeg.orientation > 4 ? file.checked(height, width) : file.checked(width, height);
    return jpeg;
}

}  // namespace

ImageStructure read_structure(ByteSpan content, const std::string& name) {
    if (begins_with(content, "BM")) {
        return read_bmp({content, name, ImageFormat::bmp});
    }
    if (begins_with(content, "\x89PNG")) {
        return read_png({content, name, ImageFormat::png});
    }
    if (begins_with(content, "GIF87a") || begins_with(content, "GIF89a")) {
        return read_gif({content, name, ImageFormat::gif});
    }
    if (begins_with(content, "\xFF\xD8\xFF")) {
        return read_jpeg({content, name, ImageFormat::jpeg});
    }
    throw InputError(name + (content.empty() ? ": the file is empty, not an image"
                                             : ": not a BMP, PNG, GIF or JPEG image"));
}

std::string name_of(ImageFormat format) {
    constexpr const char* names[] = {"BMP", "PNG", "GIF", "JPEG"};
    return names[static_cast<int>(format)];
}

}  // namespace vkit
