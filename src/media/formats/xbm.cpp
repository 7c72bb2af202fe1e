// An XBM is C source: a width, a height, and an array of bytes (X11) or of 16-bit words (X10).
#include <algorithm>
#include <cctype>

#include "core/strings.hpp"
#include "media/formats/decoder.hpp"

namespace vkit {
namespace {

/// The next name, number or single mark, but not a comma or a comment.
std::string_view next_c_token(ImageCursor& file) {
    const auto in_word = [](Byte letter) { return std::isalnum(letter) != 0 || letter == '_'; };
    for (;;) {
        const ByteSpan rest = file.rest();
        if (has_at(rest, 0, "/*") || has_at(rest, 0, "//")) {
            const std::string_view end = file.take(2)[1] == '*' ? "*/" : "\n";
            while (!has_at(file.rest(), 0, end)) {
                file.take(1);
            }
            file.take(end.size());
            continue;
        }
        const auto word = std::ranges::find_if_not(rest, in_word) - rest.begin();
        const ByteSpan token = file.take(std::max<std::ptrdiff_t>(word, 1));
        if (std::isspace(token[0]) == 0 && token[0] != ',') {
            return {reinterpret_cast<const char*>(token.data()), token.size()};
        }
    }
}

std::uint32_t next_c_number(ImageCursor& file, std::uint32_t highest) {
    const std::string_view token = next_c_token(file);
    if (token == "}") {
        file.refuse("holds fewer pixels than its size says");
    }
    const char mark =
        token.size() > 1 && token[0] == '0' ? static_cast<char>(token[1] | 0x20) : ' ';
    const int base = mark == 'x' ? 16 : mark == 'b' ? 2 : mark == ' ' ? 10 : 8;
    const std::string_view digits = token.substr(base == 16 || base == 2 ? 2 : 0);
    const auto value = parse_number<std::uint32_t>(digits, base);
    if (!value || *value > highest) {
        file.refuse("is damaged at byte " + std::to_string(file.position() - token.size()));
    }
    return *value;
}

/// A set bit is dark, and the lowest is the leftmost.
Picture decode_xbm(ImageCursor file, ImageInfo info, int word_bits) {
    Picture picture(info.width, info.height);
    std::uint32_t word = 0;
    for (int y = 0; y < info.height; ++y) {
        for (int x = 0; x < info.width; ++x) {
            word = x % word_bits == 0 ? next_c_number(file, (1U << word_bits) - 1) : word >> 1;
            picture.at(x, y) = bit(word, 0) ? Rgba{0, 0, 0} : Rgba{255, 255, 255};
        }
    }
    if (next_c_token(file) != "}") {
        file.refuse("holds more pixels than its size says");
    }
    return picture;
}

}  // namespace

OpenImage open_xbm(ImageCursor file) {
    std::int64_t width = 0;
    std::int64_t height = 0;
    int word_bits = 8;
    for (std::string_view previous, token; (token = next_c_token(file)) != "{"; previous = token) {
        if (previous == "define") {
            // The name comes from a file's, so it may hold marks such as - and . too.
            std::string name(token);
            while (std::isspace(file.rest().empty() ? ' ' : file.rest()[0]) == 0) {
                name += static_cast<char>(file.byte());
            }
            if (name.ends_with("width") || name.ends_with("height")) {
                (name.ends_with("width") ? width : height) = next_c_number(file, ~0U);
            }
        } else if (token == "short" || token == "uint16_t") {
            word_bits = 16;
        }
    }
    const ImageInfo info = file.checked(width, height);
    return {info, [=](const FrameSink& sink) { sink(decode_xbm(file, info, word_bits), {}); }};
}

}  // namespace vkit
