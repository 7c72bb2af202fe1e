#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "controllers/c1603/storage.hpp"
#include "core/error.hpp"
#include "support/desk.hpp"
#include "ui/model/argument_form.hpp"
#include "ui/model/command_list.hpp"
#include "ui/model/line_history.hpp"

namespace vkit::ui {
namespace {

using test::Desk;
using testing::HasSubstr;
using testing::ThrowsMessage;

ArgumentForm form_of(const char* kit, std::string_view name) {
    const Board board(find_kit(kit));
    const auto specs = board.commands();
    const auto spec = std::ranges::find(specs, name, &CommandSpec::name);
    if (spec == specs.end()) {
        throw Failure("no such command");
    }
    return {*spec, board.switch_count()};
}

TEST(ArgumentForm, EncodesNumbersAsAsciiHex) {
    ArgumentForm form = form_of("s02g1", "set images");
    form.entries()[0].text = "1a";
    form.entries()[1].text = "07FF";
    EXPECT_EQ(form.wire(), parse_bytes(R"(2D "001A07FF")"));
}

TEST(ArgumentForm, TakesASwitchInDecimal) {
    ArgumentForm form = form_of("c1603", "assign address");
    form.entries()[0].text = "16";
    form.entries()[1].text = "16";
    EXPECT_EQ(form.wire(), parse_bytes(R"(2E 30 "1016")"));
}

TEST(ArgumentForm, FlagsAValueOutOfRangeButLetsItGo) {
    ArgumentForm form = form_of("s02g1", "set brightness");
    form.entries()[0].text = "09";
    EXPECT_TRUE(form.entries()[0].out_of_range());
    EXPECT_EQ(form.wire(), parse_bytes(R"(27 4E "09")"));
}

TEST(ArgumentForm, NamesTheFieldThatCannotBeSent) {
    ArgumentForm form = form_of("s02g1", "set brightness");
    for (const char* text : {"", "100", "-1", "7x", "99999999999"}) {
        form.entries()[0].text = text;
        EXPECT_THAT([&] { form.wire(); },
                    ThrowsMessage<InputError>(HasSubstr("level: write a number from 00 to 07")));
    }
}

TEST(ArgumentForm, FillsUpAShortBlockAndRefusesALongOne) {
    ArgumentForm::Entry block{field::hex_block("block", 3), "AB"};
    EXPECT_EQ(block.value(), (Bytes{0xAB, 0, 0}));
    block.text = "01 02 03 04";
    EXPECT_THROW(block.value(), InputError);

    const ArgumentForm::Entry text{field::raw_block("text", 4), R"("Hi")"};
    EXPECT_EQ(text.value(), parse_bytes(R"("Hi  ")"));
    const ArgumentForm::Entry string{field::counted_string("string"), R"("Hi" 0D)"};
    EXPECT_EQ(string.value(), parse_bytes(R"(03 "Hi" 0D)"));
}

TEST(ArgumentForm, ARawImageStartsBlank) {
    EXPECT_EQ(form_of("spi64x32", "show image").wire(),
              parse_hex("55" + test::repeated("00", 256)));
}

TEST(ArgumentForm, AnImageLeavesTheRestOfItsBlock) {
    ArgumentForm::Entry legend{field::hex_block("legend", 122, Resolution::lcd36x24),
                               test::repeated("FF ", 120) + "77 04"};
    legend.set_image(Bitmap(Resolution::lcd36x24));
    EXPECT_EQ(legend.value(), parse_bytes(test::repeated("00 ", 120) + "77 04"));
}

TEST(ListedCommands, EveryOneIsAcceptedAsItFirstStands) {
    for (const char* kit : {"s02g1", "s0205", "c1603"}) {
        for (const ListedCommand& command : listed_commands(Board(find_kit(kit)))) {
            Desk desk(kit);
            desk.boot();
            const ArgumentForm form(*command.spec, desk.board.switches_in_use());
            EXPECT_THAT(desk.ask(to_hex(command.wrap(form.wire()))), testing::StartsWith("61"));
            desk.wait(200ms);
            EXPECT_THAT(desk.warnings(), testing::Not(testing::ContainsRegex("bad-|timeout")))
                << kit << ": " << command.syntax() << ": " << desk.last_warning();
        }
    }
}

TEST(ListedCommands, NoTwoLookAlikeAndEachNameHasRoom) {
    for (const char* kit : {"s02g1", "s0205", "c1603", "spi64x32"}) {
        const auto listed = listed_commands(Board(find_kit(kit)));
        std::set<std::string> lines;
        for (const ListedCommand& command : listed) {
            const std::string prefix = list_prefix(command, listed);
            EXPECT_LE(prefix.size(), 8U) << kit << ": " << prefix;
            EXPECT_TRUE(lines.insert(prefix + command.spec->name).second) << kit << ": " << prefix;
        }
    }
}

TEST(ShowPage, KeepsTheOtherSwitchOfAKit) {
    Desk desk("s0205");
    desk.boot();
    EXPECT_EQ(desk.board.spec().show_address(desk.board, 0, 0x12), parse_bytes(R"(2D "00120002")"));
    EXPECT_EQ(desk.board.spec().show_address(desk.board, 1, 0x7FF),
              parse_bytes(R"(2D "000107FF")"));
}

TEST(ShowPage, ReachesTheRightUnitOfABus) {
    Desk desk("c1603", {"units=2"});
    std::vector<Memory> storage = desk.board.all_storage();
    for (Memory& memory : storage) {
        memory.set(static_cast<std::size_t>(c1603::Parameter::flag_c), c1603::flag_c::multi_drop);
    }
    desk.board = Board(desk.board.kit(), desk.board.settings(), storage);
    desk.boot();
    desk.ask(to_hex(desk.board.spec().show_address(desk.board, 18, 0x2A)));
    EXPECT_EQ(desk.screen(19).address, 0x2A);
    EXPECT_NE(desk.screen(3).address, 0x2A);
}

TEST(LineHistory, WalksBackAndReturnsToTheUnsentLine) {
    LineHistory history;
    history.add("01");
    history.add("24");
    history.add("01");
    EXPECT_EQ(history.older("2"), "01");
    EXPECT_EQ(history.older("01"), "24");
    EXPECT_EQ(history.older("24"), "24");
    EXPECT_EQ(history.newer("24"), "01");
    EXPECT_EQ(history.newer("01"), "2");
    EXPECT_EQ(history.newer("26"), "26");
}

TEST(LineHistory, ForgetsTheOldest) {
    LineHistory history;
    for (std::size_t count = 0; count <= LineHistory::capacity; ++count) {
        history.add(std::to_string(count));
    }
    std::string line;
    for (std::size_t count = 0; count < 2 * LineHistory::capacity; ++count) {
        line = history.older(line);
    }
    EXPECT_EQ(line, "1");
}

}  // namespace
}  // namespace vkit::ui
