// libpng knows nothing of animation, so it is handed each frame as a PNG of its own.
#include <png.h>
#include <zlib.h>

#include <algorithm>
#include <csetjmp>
#include <vector>

#include "media/formats/decoder.hpp"

namespace vkit {
namespace {

struct PngFrame {
    Overlay overlay;
    /// The stretches of its compressed pixels.
    std::vector<ByteSpan> data;
};

struct PngParts {
    /// The header's fields after the size.
    ByteSpan pixel_format;
    /// The chunks that hold the palette and its transparency.
    Bytes colours;
    std::vector<PngFrame> frames;
    bool has_animation = false;
};

Bytes big_endian_bytes(std::size_t value) {
    return {low_byte(value >> 24), low_byte(value >> 16), high_byte(value), low_byte(value)};
}

std::uint32_t png_checksum(ByteSpan type, ByteSpan data) {
    const uLong of_type = crc32_z(0, type.data(), type.size());
    return static_cast<std::uint32_t>(data.empty() ? of_type
                                                   : crc32_z(of_type, data.data(), data.size()));
}

void append_chunk(Bytes& png, ByteSpan type, ByteSpan data) {
    append(png, big_endian_bytes(data.size()));
    append(png, type);
    append(png, data);
    append(png, big_endian_bytes(png_checksum(type, data)));
}

Bytes as_still_png(const PngParts& parts, const PngFrame& frame) {
    Bytes header = big_endian_bytes(frame.overlay.area.width);
    append(header, big_endian_bytes(frame.overlay.area.height));
    append(header, parts.pixel_format);
    Bytes png{0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    append_chunk(png, bytes_of("IHDR"), header);
    append(png, parts.colours);
    for (const ByteSpan data : frame.data) {
        append_chunk(png, bytes_of("IDAT"), data);
    }
    append_chunk(png, bytes_of("IEND"), {});
    return png;
}

void give_up_on_png(png_structp png, const char* cause) {
    *static_cast<std::string*>(png_get_error_ptr(png)) = cause;
    png_longjmp(png, 1);
}

void take_png_bytes(png_structp png, Byte* bytes, std::size_t count) {
    ByteSpan& rest = *static_cast<ByteSpan*>(png_get_io_ptr(png));
    if (count > rest.size()) {
        png_error(png, "it ends too soon");
    }
    std::ranges::copy(rest.first(count), bytes);
    rest = rest.subspan(count);
}

/// An error jumps out of this function, so nothing in it may need a destructor. It is not
/// inlined, which keeps its variables out of the frame that the jump lands in.
[[gnu::noinline]] void read_png_pixels(png_structp png, png_infop info, Picture& picture) {
    png_read_info(png, info);
    png_set_expand(png);
    png_set_strip_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int row = 0; row < passes * picture.height; ++row) {
        png_read_row(png, &picture.at(0, row % picture.height).red, nullptr);
    }
}

void try_png_pixels(png_structp png, png_infop info, Picture& picture) {
    if (setjmp(png_jmpbuf(png)) == 0) {
        read_png_pixels(png, info, picture);
    }
}

Picture decode_png_frame(const ImageCursor& file, const PngParts& parts, const PngFrame& frame) {
    const Bytes still = as_still_png(parts, frame);
    ByteSpan content = still;
    Picture picture(frame.overlay.area.width, frame.overlay.area.height);
    std::string fault;
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &fault, give_up_on_png,
                                             [](png_structp, const char* /*warning*/) {});
    png_infop info = png_create_info_struct(png);
    if (info == nullptr) {
        fault = "out of memory";
    } else {
        png_set_read_fn(png, &content, take_png_bytes);
        try_png_pixels(png, info, picture);
    }
    png_destroy_read_struct(&png, &info, nullptr);
    if (!fault.empty()) {
        file.refuse("is damaged: " + fault);
    }
    return picture;
}

Overlay read_frame_control(const ImageCursor& file, ByteSpan chunk, const ImageInfo& whole) {
    const auto field = [&](std::size_t offset, std::size_t size) -> std::int64_t {
        return number_in(chunk.subspan(offset, size), true);
    };
    if (chunk.size() != 26 || field(4, 4) == 0 || field(8, 4) == 0 || chunk[24] > 2 ||
        field(4, 4) + field(12, 4) > whole.width || field(8, 4) + field(16, 4) > whole.height) {
        file.refuse("is damaged: a frame does not lie within the picture");
    }
    const auto pixels = [&](std::size_t offset) { return static_cast<int>(field(offset, 4)); };
    const std::int64_t per_second = field(22, 2) == 0 ? 100 : field(22, 2);
    return {.area = {pixels(12), pixels(16), pixels(4), pixels(8)},
            .delay = Duration(1s) * field(20, 2) / per_second,
            .disposal = static_cast<Overlay::Disposal>(chunk[24]),
            .blends = chunk[25] != 0};
}

PngParts read_png_chunks(ImageCursor& file, const ImageInfo& whole, bool animate) {
    PngParts parts;
    PngFrame still{{.area = {0, 0, whole.width, whole.height}}};
    std::optional<std::uint32_t> promised_frames;
    for (bool ended = false; !ended;) {
        const std::uint32_t size = file.big(4);
        const ByteSpan type = file.take(4);
        const ByteSpan data = file.take(size);
        const bool sound = file.big(4) == png_checksum(type, data);
        const auto is = [&](const char* name) {
            if (has_at(type, 0, name) && !sound) {
                file.refuse(std::string("is damaged: a checksum fails, in ") + name);
            }
            return has_at(type, 0, name);
        };
        if (is("IHDR") && size > 8) {
            parts.pixel_format = data.subspan(8);
        } else if ((is("PLTE") || is("tRNS")) && still.data.empty()) {
            append_chunk(parts.colours, type, data);
        } else if (!animate && has_at(type, 0, "acTL")) {
            parts.has_animation = true;
        } else if (is("acTL") && size == 8 && still.data.empty()) {
            promised_frames = number_in(data.first(4), true);
        } else if (promised_frames && is("fcTL")) {
            parts.frames.push_back({read_frame_control(file, data, whole)});
            file.checked(whole.width, whole.height, parts.frames.size());
        } else if (is("IDAT")) {
            // With no frame control before it, it is only for viewers that cannot animate.
            still.data.push_back(data);
            if (!parts.frames.empty()) {
                parts.frames.back().data.push_back(data);
            }
        } else if (!parts.frames.empty() && is("fdAT") && size >= 4) {
            parts.frames.back().data.push_back(data.subspan(4));
        }
        ended = has_at(type, 0, "IEND");
    }
    if (parts.frames.empty()) {
        parts.frames = {still};
    } else if (parts.frames.size() != promised_frames) {
        file.refuse("is damaged: it has not as many frames as it says");
    }
    return parts;
}

void play_png(const ImageCursor& file, ImageInfo info, const PngParts& parts,
              const FrameSink& sink) {
    const Rect whole{0, 0, info.width, info.height};
    if (info.frames == 1 && parts.frames[0].overlay.area == whole) {
        return sink(decode_png_frame(file, parts, parts.frames[0]), {});
    }
    Picture canvas(info.width, info.height, clear_pixel);
    for (const PngFrame& frame : parts.frames) {
        frame.overlay.show(decode_png_frame(file, parts, frame), canvas, sink);
    }
}

}  // namespace

OpenImage open_png(ImageCursor file, bool animate) {
    file.take(8);
    ImageCursor header = file;
    if (!has_at(header.take(8), 4, "IHDR")) {
        file.refuse("is damaged: it has no header");
    }
    const std::int64_t width = header.big(4);
    ImageInfo info = file.checked(width, header.big(4));
    PngParts found = read_png_chunks(file, info, animate);
    info.can_animate = found.has_animation;
    info.frames = static_cast<int>(found.frames.size());
    return {info, [file, info, parts = std::move(found)](const FrameSink& sink) {
                play_png(file, info, parts, sink);
            }};
}

}  // namespace vkit
