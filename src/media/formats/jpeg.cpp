#include <algorithm>
#include <csetjmp>
#include <cstdio>

// These need <cstdio> before them, and in this order.
// clang-format off
#include <jpeglib.h>
#include <jerror.h>
// clang-format on

#include "media/formats/decoder.hpp"

namespace vkit {
namespace {

constexpr Byte jpeg_end_of_image = 0xD9;

/// How a camera was held: Exif's number, 1..8. Metadata that makes no sense counts as upright.
int exif_orientation(ByteSpan tiff) {
    constexpr std::uint32_t orientation_tag = 0x0112;
    constexpr std::size_t entry_size = 12;
    const auto number = [&](std::size_t offset, std::size_t size) {
        return offset + size <= tiff.size()
                   ? number_in(tiff.subspan(offset, size), has_at(tiff, 0, "MM"))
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

/// Whether FF and this byte end a scan's coded data. Escaped FFs and restart markers do not.
bool ends_jpeg_scan(Byte byte) {
    return byte > 0x01 && byte != 0xFF && (byte < 0xD0 || byte > 0xD8);
}

/// Passes over coded data.
Byte next_jpeg_marker(ImageCursor& file) {
    for (Byte previous = 0;;) {
        const Byte byte = file.byte();
        if (previous == 0xFF && ends_jpeg_scan(byte)) {
            return byte;
        }
        previous = byte;
    }
}

/// A trial only asks whether the coded data is enough, and makes its pixels as cheaply as it can.
enum class JpegPass { trial, real };

struct JpegDecoding {
    JpegPass pass;
    jpeg_decompress_struct jpeg{};
    jpeg_error_mgr errors{};
    std::jmp_buf way_out{};
    char fault[JMSG_LENGTH_MAX]{};
};

void give_up_on_jpeg(j_common_ptr jpeg) {
    auto& decoding = *static_cast<JpegDecoding*>(jpeg->client_data);
    jpeg->err->format_message(jpeg, decoding.fault);
    std::longjmp(decoding.way_out, 1);
}

/// Where coded data is missing or wrong, libjpeg only warns, and makes up the pixels.
void judge_jpeg_warning(j_common_ptr common, int level) {
    const auto& decoding = *static_cast<JpegDecoding*>(common->client_data);
    const jpeg_decompress_struct& jpeg = decoding.jpeg;
    const int code = common->err->msg_code;
    if (level >= 0 || jpeg.input_scan_number == 0 || code == JWRN_NOT_SEQUENTIAL) {
        return;
    }
    // Some cameras pad a scan with zeros.
    if (code != JWRN_EXTRANEOUS_DATA ||
        (decoding.pass == JpegPass::real && jpeg.src->next_input_byte[-1] != 0)) {
        give_up_on_jpeg(common);
    }
}

/// An error jumps out of this function, so nothing in it may need a destructor. It is not
/// inlined, which keeps its variables out of the frame that the jump lands in.
[[gnu::noinline]] void read_jpeg_pixels(JpegDecoding& decoding, ByteSpan content,
                                        Picture& picture) {
    jpeg_decompress_struct& jpeg = decoding.jpeg;
    jpeg_create_decompress(&jpeg);
    jpeg_mem_src(&jpeg, content.data(), static_cast<unsigned>(content.size()));
    jpeg_read_header(&jpeg, TRUE);
    if (jpeg.image_width != static_cast<JDIMENSION>(picture.width) ||
        jpeg.image_height != static_cast<JDIMENSION>(picture.height)) {
        ERREXIT(&jpeg, JERR_SOF_DUPLICATE);
    }
    jpeg.out_color_space = JCS_EXT_RGBA;
    jpeg.scale_denom = decoding.pass == JpegPass::trial ? 8 : 1;
    jpeg_start_decompress(&jpeg);
    for (int y = 0; y < static_cast<int>(jpeg.output_height); ++y) {
        Byte* row = &picture.at(0, y).red;
        jpeg_read_scanlines(&jpeg, &row, 1);
    }
    jpeg_finish_decompress(&jpeg);
}

void try_jpeg_pixels(JpegDecoding& decoding, ByteSpan content, Picture& picture) {
    if (setjmp(decoding.way_out) == 0) {
        read_jpeg_pixels(decoding, content, picture);
    }
}

/// Returns what stopped it, if anything did.
std::string run_libjpeg(ByteSpan content, JpegPass pass, Picture& picture) {
    JpegDecoding decoding{pass};
    decoding.jpeg.err = jpeg_std_error(&decoding.errors);
    decoding.jpeg.client_data = &decoding;
    decoding.errors.error_exit = give_up_on_jpeg;
    decoding.errors.emit_message = judge_jpeg_warning;
    try_jpeg_pixels(decoding, content, picture);
    jpeg_destroy_decompress(&decoding.jpeg);
    return decoding.fault;
}

/// A scan that has lost bytes may fall out of step, and fill the picture before its end. libjpeg
/// reads ahead, and says nothing of the last few bytes. So this tries whether it can do without
/// them. Padding does not count, and nor does a single spare byte.
bool has_bytes_left_over(ByteSpan content, ByteSpan scan, Picture& scratch) {
    constexpr std::size_t too_many = 2;
    while (!scan.empty() && !ends_jpeg_scan(scan.back())) {
        scan = scan.first(scan.size() - 1);
    }
    if (scan.size() <= too_many) {
        return false;
    }
    Bytes shortened(content.data(), scan.last(too_many).data());
    append(shortened, Bytes{0xFF, jpeg_end_of_image});
    return run_libjpeg(shortened, JpegPass::trial, scratch).empty();
}

Picture decode_jpeg(const ImageCursor& file, const ImageInfo& stored, ByteSpan last_scan) {
    Picture picture(stored.width, stored.height);
    const bool left_over = has_bytes_left_over(file.whole(), last_scan, picture);
    if (const std::string fault = run_libjpeg(file.whole(), JpegPass::real, picture);
        !fault.empty()) {
        file.refuse("is damaged, or of a kind that cannot be read: " + fault);
    }
    if (left_over) {
        file.refuse("is damaged: bytes are left over after its last pixel");
    }
    return picture;
}

Picture upright(Picture picture, int orientation) {
    if (orientation == 1) {
        return picture;
    }
    const bool transposed = orientation > 4;
    const bool mirror_x = orientation == 2 || orientation == 3 || orientation >= 7;
    const bool mirror_y =
        orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    const int width = picture.width;
    const int height = picture.height;
    Picture result(transposed ? height : width, transposed ? width : height);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            (transposed ? result.at(y, x) : result.at(x, y)) =
                picture.at(mirror_x ? width - 1 - x : x, mirror_y ? height - 1 - y : y);
        }
    }
    return result;
}

}  // namespace

OpenImage open_jpeg(ImageCursor file) {
    using namespace std::string_view_literals;
    constexpr Byte scan_marker = 0xDA;
    constexpr Byte exif_marker = 0xE1;
    ImageInfo stored;
    int orientation = 1;
    // Only sequential Huffman coding is sure to need its last bytes.
    bool needs_every_byte = false;
    ByteSpan last_scan;
    for (Byte marker = 0; (marker = next_jpeg_marker(file)) != jpeg_end_of_image;) {
        const ByteSpan segment = file.take(std::max(file.big(2), 2U) - 2);
        const bool starts_frame = marker >> 4 == 0xC && (marker == 0xC0 || marker % 4 != 0);
        if (starts_frame && segment.size() >= 6 && stored.width == 0) {
            stored = file.checked(number_in(segment.subspan(3, 2), true),
                                  number_in(segment.subspan(1, 2), true));
            needs_every_byte = marker <= 0xC1;
            if (segment[5] == 4) {
                file.refuse("is in CMYK, for printing; save it as RGB");
            }
        } else if (marker == exif_marker && has_at(segment, 0, "Exif\0\0"sv)) {
            orientation = exif_orientation(segment.subspan(6));
        } else if (marker == scan_marker && needs_every_byte) {
            ImageCursor ahead = file;
            next_jpeg_marker(ahead);
            last_scan = file.take(ahead.position() - file.position() - 2);
        }
    }
    return {orientation > 4 ? file.checked(stored.height, stored.width)
                            : file.checked(stored.width, stored.height),
            [=](const FrameSink& sink) {
                sink(upright(decode_jpeg(file, stored, last_scan), orientation), {});
            }};
}

}  // namespace vkit
