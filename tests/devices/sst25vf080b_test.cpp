#include "devices/sst25vf080b.hpp"

#include <gmock/gmock.h>

#include "devices/spi_bench.hpp"
#include "support/property.hpp"

namespace vkit {
namespace {

using testing::HasSubstr;

class Flash : public testing::Test, public test::SpiBench<Sst25vf080b> {
protected:
    void SetUp() override {
        ask("50");
        ask("01 00");
    }

    /// Write-enable, the instruction, and time enough for it.
    void write(std::string_view instruction) {
        ask("06");
        ask(instruction);
        now += 50ms;
    }
};

TEST_F(Flash, GivesItsJedecId) {
    EXPECT_EQ(ask("9F", 3), "BF 25 8E");
}

TEST_F(Flash, ProgrammingOnlyClearsBits) {
    write("02 001234 F0");
    write("02 001234 3C");
    EXPECT_EQ(ask("03 001233", 3), "FF 30 FF");
    EXPECT_EQ(ask("0B 001234 00", 1), "30");
    EXPECT_EQ(chip.stuck_count(), 2);
    EXPECT_EQ(chip.stuck_bits().at(0x1234), 0x0C);
}

TEST_F(Flash, HasNoPageProgram) {
    write("02 000000 11 22");
    EXPECT_EQ(ask("03 000000", 2), "11 FF");
}

TEST_F(Flash, EachWriteNeedsWriteEnable) {
    write("02 000000 11");
    ask("02 000001 22");
    EXPECT_THAT(complaint(), HasSubstr("06"));
    ask("06");
    ask("04");
    ask("02 000002 33");
    now += 1ms;
    EXPECT_EQ(ask("03 000000", 3), "11 FF FF");
}

TEST_F(Flash, PowersUpProtected) {
    chip.power_cycle(now);
    EXPECT_EQ(ask("05", 1), "1C");
    write("02 000000 00");
    EXPECT_THAT(complaint(), HasSubstr("protected"));
    EXPECT_EQ(ask("03 000000", 1), "FF");
}

TEST_F(Flash, ProtectionGrowsFromTheTop) {
    write("01 04");
    write("02 0EFFFF 00");
    write("02 0F0000 00");
    write("60");
    EXPECT_EQ(ask("03 0EFFFF", 2), "00 FF");
}

TEST_F(Flash, ItsStatusIsLockedWithoutAnEnable) {
    ask("01 1C");
    EXPECT_EQ(ask("05", 1), "00");
}

TEST_F(Flash, IsBusyForTheTypicalTimes) {
    for (const auto& [instruction, time] : std::initializer_list<std::pair<const char*, Duration>>{
             {"02 000000 00", 7us}, {"20 000000", 18ms}, {"D8 000000", 18ms}, {"C7", 35ms}}) {
        ask("06");
        ask(instruction);
        now += time - 3us;
        EXPECT_EQ(ask("05", 1), "03") << instruction;
        EXPECT_EQ(ask("05", 1), "00") << instruction;
    }
}

TEST_F(Flash, IgnoresInstructionsWhileBusy) {
    ask("06");
    ask("60");
    write("02 000000 00");
    EXPECT_THAT(complaint(), HasSubstr("busy"));
    EXPECT_EQ(ask("03 000000", 1), "FF");
}

TEST_F(Flash, AutoIncrementProgramsWordsUntilWriteDisable) {
    write("AD 000010 01 02");
    EXPECT_EQ(ask("05", 1), "42");
    ask("AD 03 04");
    now += 7us;
    EXPECT_EQ(ask("03 000010", 1), "FF") << "only AD, 04 and 05 count in this mode";
    ask("04");
    EXPECT_EQ(ask("03 000010", 5), "01 02 03 04 FF");
}

TEST_F(Flash, EachEraseSetsExactlyItsBlock) {
    for (const auto& [opcode, end] : std::initializer_list<std::pair<std::string, int>>{
             {"20", 0x1000}, {"52", 0x8000}, {"D8", 0x10000}}) {
        write("02" + hex_number(end - 1, 6) + "00");
        write("02" + hex_number(end, 6) + "00");
        write(opcode + "000123");
        EXPECT_EQ(ask("03" + hex_number(end - 1, 6), 2), "FF 00") << opcode;
    }
}

TEST_F(Flash, AReadWrapsAtTheEnd) {
    write("02 000000 5A");
    EXPECT_EQ(stream(parse_hex("03 0FFFFF"), 2), (Bytes{0xFF, 0x5A}));
}

TEST_F(Flash, AnEraseThatLosesPowerIsHalfDone) {
    write("02 000000 00");
    write("02 0FFFFF 00");
    ask("06");
    ask("60");
    chip.power_cycle(now + 17ms);
    EXPECT_EQ(ask("03 0FFFFF", 2), "00 FF");
}

TEST_F(Flash, SpeaksModeThreeToo) {
    chip.set_pins(now, {true, true, false});
    chip.set_pins(now, {false, true, false});
    int id = 0;
    for (int i = 15; i >= 0; --i) {
        chip.set_pins(now, {false, false, bit(0x9F00, i)});
        chip.set_pins(now, {false, true, bit(0x9F00, i)});
        id = id << 1 | (chip.data_out() ? 1 : 0);
    }
    EXPECT_EQ(low_byte(id), 0xBF);
}

TEST(FlashProperty, EdgesAndBytesAgree) {
    test::check_property(60, [] {
        test::SpiBench<Sst25vf080b> by_edges(true);
        test::SpiBench<Sst25vf080b> by_bytes(false);
        const Bytes opcodes = parse_hex("06 06 06 06 02 02 AD AD 03 03 0B 05 04 50 01 20 60 9F 77");
        for (auto* bench : {&by_edges, &by_bytes}) {
            bench->ask("50");
            bench->ask("01 00");
        }
        for (int step = 0; step < 60; ++step) {
            Bytes instruction{*rc::gen::elementOf(opcodes), 0, 0};
            for (int i = 0; i < 3; ++i) {
                instruction.push_back(low_byte(test::pick(0, i == 0 ? 7 : 255)));
            }
            instruction.resize(std::min(test::pick(1, 9), 6));
            const int count = test::pick(0, 9);
            RC_ASSERT(by_edges.stream(instruction, count) == by_bytes.stream(instruction, count));
            RC_ASSERT(by_edges.complaint() == by_bytes.complaint());
            by_edges.now = by_bytes.now += *rc::gen::element<Duration>(0ns, 5us, 40ms);
        }
        RC_ASSERT(by_edges.chip.cells() == by_bytes.chip.cells());
    });
}

}  // namespace
}  // namespace vkit
