#include <array>
#include <string>

#include "matchers.hpp"
#include "pictures.hpp"

namespace vkit::test {
namespace {

using namespace std::string_literals;

Bitmap read_from(const std::string& content, const ImageOptions& options = {}) {
    return frames_in(bytes_of(content), options).at(0).bitmap;
}

std::string little_endian(std::uint32_t value, int size = 4) {
    std::string bytes;
    for (int i = 0; i < size; ++i) {
        bytes += static_cast<char>(value >> 8 * i);
    }
    return bytes;
}

/// The letter, a pixel at a time from the top.
std::string spelt(const std::string& dark, const std::string& light) {
    std::string text;
    for (const std::string& row : letter_f().text_rows()) {
        for (const char pixel : row) {
            text += pixel == '#' ? dark : light;
        }
    }
    return text;
}

std::string masked_bmp(std::uint32_t header_size, int depth, std::array<std::uint32_t, 4> masks,
                       std::uint32_t dark, std::uint32_t light) {
    const bool alpha_follows = header_size == 40 && masks[3] != 0;
    std::string header = little_endian(header_size) + little_endian(36) + little_endian(-24U) +
                         little_endian(1, 2) + little_endian(depth, 2) +
                         little_endian(alpha_follows ? 6 : 3) + std::string(20, '\0');
    for (const std::uint32_t mask : masks) {
        header += little_endian(mask);
    }
    header.resize(header_size > 40 ? header_size : alpha_follows ? 56 : 52);
    return "BM" + std::string(8, '\0') + little_endian(14 + static_cast<int>(header.size())) +
           header + spelt(little_endian(dark, depth / 8), little_endian(light, depth / 8));
}

TEST(Formats, ABmpMayHaveAnyMasks) {
    for (const std::uint32_t header : {40, 56, 108, 124}) {
        for (const std::string& bmp : {
                 masked_bmp(header, 16, {0xF800, 0x07E0, 0x001F}, 0xF81F, 0x07E0),
                 masked_bmp(header, 16, {0x0007, 0xFF00, 0x0038}, 0x003F, 0xFF00),
                 masked_bmp(header, 16, {0x0F00, 0x00F0, 0x000F, 0xF000}, 0xF000, 0x0000),
                 masked_bmp(header, 32, {0xFF000000, 0xFF0, 0xFF0000}, 0xFFFF0000, 0xFF0),
                 masked_bmp(header, 32, {0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000}, 0xC00003FF, 0),
                 // An alpha channel that is empty throughout means nothing.
                 masked_bmp(header, 32, {0xFF00, 0xFF0000, 0xFF000000, 0xFF}, 0, 0xFFFFFF00),
             }) {
            EXPECT_EQ(read_from(bmp), letter_f()) << to_hex(bytes_of(bmp).first(70));
        }
    }
    EXPECT_THAT([] { read_from(masked_bmp(40, 16, {0xFF0000, 0xFF00, 0xFF}, 0, 0)); },
                is_refused_with("colour masks"));
}

/// The letter's rows as words of `bits` pixels, each written by `write`.
template <class Write>
std::string packed(int bits, bool leftmost_is_high, const Write& write) {
    std::string text;
    for (int y = 0; y < 24; ++y) {
        for (int x = 0; x < 36; x += bits) {
            unsigned word = 0;
            for (int i = 0; i < bits; ++i) {
                word |= (letter_f().dark(x + i, y) ? 1U : 0U)
                        << (leftmost_is_high ? bits - 1 - i : i);
            }
            text += write(word);
        }
    }
    return text;
}

TEST(Formats, NetpbmInTextAndBinary) {
    const std::string bits = packed(8, true, [](unsigned word) { return little_endian(word, 1); });
    for (const std::string& file : {
             "P1\n# a comment\n36 24\n" + spelt("1 ", "0 "),
             "P1 36\r\n24\r\n" + spelt("1", "0") + "\r\n",
             "P2\n36 24 15\n" + spelt("7\n", "8\n"),
             "P3\n36 24\n255\n" + spelt("255 0 255 ", "0 255 0 "),
             "P4\n36 24\n" + bits,
             "P4#a\n36 24#b\n" + bits,
             "P5\n36 24\n255\n" + spelt(" ", "\xC0"),
             "P5\n36 24\n65535\n" + spelt("\x10\xFF", "\xF0\x01"),
             "P6\n36 24\n255\n" + spelt("\xFF\n\xFF", "\n\xFF\n"),
         }) {
        EXPECT_EQ(read_from(file), letter_f()) << file.substr(0, 16);
    }
    EXPECT_THAT([&] { read_from("P4\n36 24\n" + bits.substr(1)); }, is_refused_with("truncated"));
    EXPECT_THAT([&] { read_from("P4\n36 24\n" + bits + bits); }, is_refused_with("more pixels"));
    EXPECT_THAT([] { read_from("P1\n36 24\n" + spelt("2", "0")); }, is_refused_with("damaged"));
    EXPECT_THAT([] { read_from("P4\n9000 24\n"); }, is_refused_with("the limit is 8192"));
}

TEST(Formats, XbmInBytesAndInWords) {
    const auto array = [](int bits) {
        return packed(bits, false, [](unsigned word) { return "0x" + hex_number(word, 2) + ", "; });
    };
    const std::string size = "#define my-f_width 36\r\n#define my-f_height 24\r\n";
    const std::string x11 = size + "static unsigned char f_bits[] = {\n";
    for (const std::string& file : {
             x11 + array(8) + "};\n",
             size + "#define f_x_hot 1\nstatic short f_bits[] = {" + array(16) + "};",
             "/* short { */\n" + size + "const uint8_t f[] PROGMEM = { // 1\n" + array(8) + "}",
         }) {
        EXPECT_EQ(read_from(file), letter_f()) << file.substr(0, 99);
    }
    EXPECT_THAT([&] { read_from(x11 + "0x00 };"); }, is_refused_with("fewer pixels"));
    EXPECT_THAT([&] { read_from(x11 + array(8) + "0x00 };"); }, is_refused_with("more pixels"));
    EXPECT_THAT([&] { read_from(x11 + "0x100 };"); }, is_refused_with("damaged at byte"));
    EXPECT_THAT([&] { read_from(x11 + array(8)); }, is_refused_with("truncated"));
}

TEST(Formats, OthersAreNamedWithTheOnesToUse) {
    for (const auto& [content, name] : {
             std::pair("II*\0\b\0\0\0"s, "TIFF"),
             {"MM\0*\0\0\0\b"s, "TIFF"},
             {"\xEF\xBB\xBF<?xml version='1.0'?>\n<svg/>", "SVG"},
             {"\0\0\1\0\2\0  "s, "ICO"},
             {"\0\0\0 ftypavif"s, "AVIF"},
             {"\0\0\0 ftypheic"s, "HEIC"},
             {"8BPS\0\1"s, "Photoshop (PSD)"},
             {"%PDF-1.7", "PDF"},
             {"/* XPM */", "XPM"},
         }) {
        const std::string& file = content;
        EXPECT_THAT([&] { read_from(file); },
                    is_refused_with("cannot read "s + name + " files; save it as BMP, PNG"));
    }
}

TEST(Formats, NotesAndProjectsAreNoPictures) {
    for (const char* text : {"BMW switches, as on the dashboard", "P1 is the left switch", "",
                             "#define the width and height\n[screen.a]", "<html><svg/></html>"}) {
        EXPECT_FALSE(recognise_image(bytes_of(text), "notes.txt")) << text;
    }
}

}  // namespace
}  // namespace vkit::test
