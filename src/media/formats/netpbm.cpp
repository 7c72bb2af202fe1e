// PBM, PGM and PPM: P1 to P3 are text, and P4 to P6 the same in binary.
#include <cctype>

#include "media/formats/decoder.hpp"

namespace vkit {
namespace {

constexpr std::uint32_t netpbm_deepest = 0xFFFF;

void skip_netpbm_blanks(ImageCursor& file) {
    for (bool in_comment = false; !file.rest().empty(); file.take(1)) {
        const Byte next = file.rest()[0];
        in_comment = next == '#' || (in_comment && next != '\n' && next != '\r');
        if (!in_comment && std::isspace(next) == 0) {
            return;
        }
    }
}

/// The bits of a P1 file need no blanks between them, so there `digits` is 1.
std::uint32_t read_netpbm_number(ImageCursor& file, int digits = 9) {
    skip_netpbm_blanks(file);
    std::uint32_t value = 0;
    do {
        const Byte digit = file.byte();
        if (std::isdigit(digit) == 0) {
            file.refuse("is damaged at byte " + std::to_string(file.position() - 1));
        }
        value = value * 10 + (digit - '0');
    } while (--digits > 0 && !file.rest().empty() && std::isdigit(file.rest()[0]) != 0);
    return value;
}

Picture decode_netpbm(ImageCursor file, int kind, ImageInfo info, std::uint32_t white) {
    Byte bits = 0;
    const auto sample = [&](int x) {
        if (kind == 4) {
            bits = x % 8 == 0 ? file.byte() : bits;
            return low_byte(bit(bits, 7 - x % 8) ? 0 : 255);
        }
        const std::uint32_t value =
            kind > 4 ? file.big(white > 255 ? 2 : 1) : read_netpbm_number(file, kind == 1 ? 1 : 9);
        if (value > white) {
            file.refuse("is damaged: a pixel is above its highest value");
        }
        return low_byte(((kind == 1 ? 1 - value : value) * 255 + white / 2) / white);
    };
    Picture picture(info.width, info.height);
    for (int y = 0; y < info.height; ++y) {
        for (int x = 0; x < info.width; ++x) {
            const Byte first = sample(x);
            picture.at(x, y) =
                kind % 3 == 0 ? Rgba{first, sample(x), sample(x)} : Rgba{first, first, first};
        }
    }
    skip_netpbm_blanks(file);
    if (!file.rest().empty()) {
        file.refuse("holds more pixels than its size says, or a second picture");
    }
    return picture;
}

}  // namespace

OpenImage open_netpbm(ImageCursor file) {
    const int kind = file.take(2)[1] - '0';
    const std::int64_t width = read_netpbm_number(file);
    const ImageInfo info = file.checked(width, read_netpbm_number(file));
    const std::uint32_t white = kind % 3 == 1 ? 1 : read_netpbm_number(file);
    if (white == 0 || white > netpbm_deepest) {
        file.refuse("is damaged: its highest value is not from 1 to 65535");
    }
    // One blank ends the header. A comment counts as the line break that ends it.
    if (file.byte() == '#') {
        while (file.byte() != '\n') {
        }
    }
    return {info, [=](const FrameSink& sink) { sink(decode_netpbm(file, kind, info, white), {}); }};
}

}  // namespace vkit
