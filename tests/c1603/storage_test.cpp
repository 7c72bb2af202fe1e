// Users' flash files hold this layout. If a test here fails, the change would break them.
#include <algorithm>
#include <random>

#include "core/error.hpp"
#include "keypad.hpp"

namespace vkit::test {
namespace {

constexpr std::size_t version_1_size = 73'728;

struct StoredBytes {
    const char* command;
    std::size_t offset;
    const char* bytes;
};

constexpr auto version_1_layout = std::to_array<StoredBytes>({
    {R"(21 "EE" "1F1F")", 0x00, "1F"},
    {R"(21 "ED" "0707")", 0x02, "07"},
    {R"(21 "E9" "0909")", 0x03, "09"},
    {"26 53 32 49", 0x04, "32"},
    {"26 42 5A 58", 0x05, "5A"},
    {"26 4A 58", 0x06, "06"},
    {R"(21 "E3" "A7A7")", 0x07, "A7"},
    {R"(21 "E1" "A8A8")", 0x08, "A8"},
    {R"(21 "E2" "A9A9")", 0x09, "A9"},
    {R"(21 "E4" "AAAA")", 0x0A, "AA"},
    {R"(21 "EC" "ABAB")", 0x0B, "AB"},
    {R"(21 "98" "ACAC")", 0x0C, "AC"},
    {R"(21 "99" "ADAD")", 0x0D, "AD"},
    {R"(21 "CC" "2122232425262728292A2B2C2D2E2F30")", 0x10, "2122232425262728292A2B2C2D2E2F30"},
    {R"(21 "EF" "6262")", 0x01, "62"},
    {R"(2E 30 "02" "EE")", 0x20, "01EE030405060708090A0B0C0D0E0F10"},
    {R"(27 "FF" "03" "01" "00")", 0xFF00, "80"},
    {R"(27 "FF" "09" "34")", 0xFF78, "34"},
    {R"(2A "FF" "3132333435363738393A3B3C3D3E3F40")", 0xFF80, "3132333435363738393A3B3C3D3E3F40"},
    {R"(21 "BB" "FF" 12 "ab")", 0xFF90, R"(12 "ab" 00)"},
    {R"(21 "BC" "FF" 02 "cd")", 0xFFA0, R"(02 "cd" 00)"},
    {R"(21 "AA" "01" 02 "ef")", 0x10000, R"(02 "ef" 00)"},
    {R"(21 "AB" "10" 02 "gh")", 0x101F0, R"(02 "gh" 00)"},
    {R"(21 "BE" "FF" "1234567")", 0x10FF8, R"("1234567" 00)"},
    {R"(21 "BD" "FF" "1234567890")", 0x11FF0, R"("1234567890" 00)"},
    {"26 4F 58", 0x0E, "4F"},
});

Desk desk_holding(const Memory& memory) {
    Desk desk("c1603");
    desk.board = Board(desk.board.kit(), {}, {memory});
    return desk;
}

TEST(C1603Storage, EverythingLiesWhereVersion1PutIt) {
    Keypad pad;
    ASSERT_EQ(pad.board.storage().size(), version_1_size);
    EXPECT_EQ(to_hex(pad.board.storage().read(0, 16)), "63600010314107114003800810050000");
    for (const StoredBytes& item : version_1_layout) {
        pad.run(item.command);
        const Bytes expected = parse_bytes(item.bytes);
        EXPECT_EQ(pad.board.storage().read(item.offset, expected.size()), expected) << item.command;
    }
}

TEST(C1603Storage, AnotherBoardBootsFromIt) {
    Keypad pad;
    pad.run(R"(27 "03" "04" "KEPTHERE")");
    pad.run("26 53 33 49");
    Desk next = desk_holding(pad.board.storage());
    EXPECT_EQ(next.board.baud(), 57600);
    next.wait(50ms);
    EXPECT_EQ(next.screen(3).pixels.text_rows(), pad.glass(3));
}

TEST(C1603Storage, AResetRequestOutlastsThePower) {
    Keypad pad;
    pad.run(R"(27 "03" "01")");
    pad.run("26 4F 58");
    EXPECT_TRUE(desk_holding(pad.board.storage()).board.storage() == Keypad().board.storage());
}

TEST(C1603Storage, AWrongSizeOrCountIsRefused) {
    EXPECT_THROW(desk_holding(Memory(4096)), InputError);
    EXPECT_THROW(Board(find_kit("c1603"), {.units = 2}, {Memory(version_1_size)}), InputError);
    EXPECT_THROW(Board(find_kit("c1603"), {.units = 0}, {}), InputError);
    EXPECT_THROW(Board(find_kit("c1603"), {.units = 9}, {}), InputError);
}

TEST(C1603Storage, AnyBytesAtAllBootAndAnswer) {
    std::vector<Memory> memories{Memory(version_1_size, 0x00), Memory(version_1_size, 0xFF)};
    std::mt19937 random(1603);
    Bytes noise(version_1_size);
    std::ranges::generate(noise, [&] { return low_byte(random()); });
    for (int i = 0; i < 40; ++i) {
        std::generate_n(noise.begin(), 64, [&] { return low_byte(random() >> (random() % 32)); });
        memories.emplace_back(version_1_size).write(0, noise);
    }
    for (const Memory& memory : memories) {
        Desk desk = desk_holding(memory);
        EXPECT_EQ(desk.boot(), "11");
        desk.press(1);
        desk.wait(1s);
        desk.release(1);
        EXPECT_GE(desk.screen(1).level, 1);
        EXPECT_LE(desk.screen(1).level, 7);
        EXPECT_FALSE(desk.board.inspect().empty());
        const std::string id = hex_number(desk.board.storage().at(5), 2);
        const bool multi_drop = bit(desk.board.storage().at(2), 4);
        EXPECT_TRUE(desk.ask((multi_drop ? "FF" + id : "") + "01").ends_with("61"));
    }
}

}  // namespace
}  // namespace vkit::test
