#include "core/bytes.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "core/error.hpp"

namespace vkit {
namespace {

TEST(Bytes, AsciiHexIsAsTheManualsDefineIt) {
    EXPECT_EQ(ascii_hex(Bytes{0x5A}), (Bytes{0x35, 0x41}));
}

TEST(Bytes, HexIsReadInEitherCaseWithOrWithoutSpaces) {
    EXPECT_EQ(parse_hex(" 2d 4E\t0aFF\r\n"), (Bytes{0x2D, 0x4E, 0x0A, 0xFF}));
    EXPECT_EQ(to_hex(Bytes{0x0A, 0xFF}), "0AFF");
}

TEST(Bytes, QuotedTextIsItsCharacters) {
    EXPECT_EQ(parse_bytes(R"(27"0 #"FF "\"\\\n\x00")"),
              (Bytes{0x27, '0', ' ', '#', 0xFF, '"', '\\', '\n', 0}));
}

TEST(Bytes, MayBeWrittenAsInC) {
    EXPECT_EQ(parse_bytes(R"(0x27, 0X4e,0x7 "a,0x", 01,)"),
              (Bytes{0x27, 0x4E, 7, 'a', ',', '0', 'x', 1}));
}

TEST(Bytes, MalformedTextIsRefused) {
    for (const char* text : {"1", "1 2", "0G", "0x", "0x123", "0x1G", "2,7", "\"open", R"("\q")",
                             R"("\x4")", "\"\\"}) {
        EXPECT_THROW(parse_bytes(text), InputError) << text;
    }
    EXPECT_THROW(parse_hex("\"A\""), InputError);
}

TEST(Bytes, EveryValueSurvivesFormatting) {
    Bytes all(256);
    std::iota(all.begin(), all.end(), 0);
    EXPECT_EQ(parse_bytes(format_bytes(all)), all);
    EXPECT_EQ(format_bytes(parse_hex("29 52 30303031")), R"(29 52 "0001")");
}

}  // namespace
}  // namespace vkit
