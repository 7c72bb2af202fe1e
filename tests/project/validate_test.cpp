#include "project/validate.hpp"

#include <algorithm>

#include "client/board_line.hpp"
#include "studio.hpp"
#include "support/paths.hpp"
#include "support/property.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;
using Cells = std::vector<std::string>;

Project load_rows(const std::string& rows, const Kit& kit) {
    return load_files({{"w.csv", "RAW DATA\nCHARACTER\n" + rows}}, "w.csv", {.kit = &kit});
}

DownloadResult deliver(const Project& project, BoardLine& line, bool may_erase = false) {
    Conversation kit(line);
    Progress progress;
    return download(prepare_delivery(project, kit).dry_run, kit, {.may_erase = may_erase},
                    progress);
}

/// Someone's work, at addresses 1 and 2.
Board programmed(const std::string& kit) {
    const std::string settings = kit == "c1603" ? "flags.beep = false\nswitches = 16\n" : "";
    return desk_with(load_toml("kit = '" + kit + "'\n" + settings + "raw.1.bytes = '" +
                               repeated("F0", kit == "s02g1" ? 256 : 120) + "'\nraw.2.block = '" +
                               repeated("F3", kit == "c1603" ? 16 : 14) + "'"))
        .board;
}

void expect_refused_untouched(const Project& project, Board board, const std::string& cause,
                              bool may_erase = false) {
    BoardLine line(std::move(board));
    const Memory before = line.board.storage();
    EXPECT_THAT([&] { deliver(project, line, may_erase); },
                ThrowsMessage<std::runtime_error>(HasSubstr(cause)));
    EXPECT_TRUE(line.board.storage() == before) << cause;
}

TEST(Validate, ABlockWithAStrayCellIsComparedLikeAnyOther) {
    const Project project =
        load_rows("*,R,0002,0001,00,00,0002,0000,0000,0000,C3,C3,red", find_kit("s02g1"));
    expect_refused_untouched(project, programmed("s02g1"), "attribute block 0002 holds other data");
    BoardLine blank{Board(*project.kit)};
    EXPECT_EQ(deliver(project, blank).verified, 1);
}

TEST(Validate, ClearingBitsOrWritingBlanksIsOverwritingToo) {
    for (const char* kit : {"s0205", "c1603"}) {
        for (const char* digits : {"00", "FF"}) {
            const Project project = load_toml(std::string("kit = '") + kit + "'\nraw.1.bytes = '" +
                                              repeated(digits, 120) + "'");
            expect_refused_untouched(project, programmed(kit), "1 holds other data");
            BoardLine line(programmed(kit));
            deliver(project, line, true);
            const Bytes image = dialect_of(project.kit->controller)
                                    .stored(line.board.storage(), {Slot::Kind::image, 1});
            EXPECT_EQ(to_hex(ByteSpan(image).first(120)), repeated(digits, 120));
        }
    }
}

TEST(Validate, ARefusedCommandStopsTheEraseBeforeIt) {
    const Project project = load_toml("commands = ['21 55 AA 52 52', '27 4E \"09\"']");
    expect_refused_untouched(project, programmed("s02g1"), "answered 6E", true);
    expect_refused_untouched(load_toml("commands = ['21 55 AA 52 52 2F']"), programmed("s02g1"),
                             "answered 6E", true);
    expect_refused_untouched(load_toml("kit = 'c1603'\ncommands = ['26 4F 58 20']"),
                             programmed("c1603"), "answered 6E", true);
}

TEST(Validate, FindsCommandsThatStandBehindAnother) {
    expect_refused_untouched(load_toml("commands = ['01 0D 21 55 AA 52 52']"), programmed("s02g1"),
                             "erases all");
    expect_refused_untouched(load_toml("kit = 'c1603'\ncommands = ['24 26 43 58 26 44 4F 58']"),
                             programmed("c1603"), "erases all");
    expect_refused_untouched(load_toml("kit = 'c1603'\ncommands = ['23 27 \"0101\"']"),
                             programmed("c1603"), "image 01 holds other data");
}

TEST(Validate, SendsOnlyWholeCommands) {
    const Delivery delivery =
        prepare_delivery(load_toml("kit = 'c1603'\ncommands = ['26 43 58 FF 42 01 23']"));
    Cells sent;
    for (const DryRun::Step& step : delivery.dry_run.steps) {
        sent.push_back(to_hex(step.command.bytes));
    }
    EXPECT_EQ(sent, (Cells{"264358", "01", "23"}));
    ASSERT_EQ(delivery.remarks.size(), 1);
    EXPECT_EQ(delivery.remarks[0].str(),
              "p.toml:2: warning: FF 42 is no part of a command, and is not sent");
}

TEST(Validate, RefusesTwoContentsForOneAddressOfFlash) {
    const std::string block = "*,R,0003,0003,00,00,0000,0000,0000,0000,";
    const Project project = load_rows(block + "C3,C3\n" + block + "33,33", find_kit("s02g1"));
    expect_refused_untouched(project, programmed("s02g1"),
                             "row 4: attribute block 0003 is written a second time", true);
}

TEST(Validate, TheSettingsOfAProgrammedC1603NeedConsent) {
    for (const std::string setting : {"baud = 19200", "unit_id = 7", "flags.beep = true",
                                      "brightness = 2", "switch.1.press_string = 'x'"}) {
        const Project project = load_toml("kit = 'c1603'\n" + setting);
        expect_refused_untouched(project, programmed("c1603"), "changes a setting");
        BoardLine blank{Board(*project.kit)};
        deliver(project, blank);
        EXPECT_TRUE(blank.board.all_storage() == validate(project).storage) << setting;
    }
}

TEST(Validate, RealTimeCommandsNeedNoConsent) {
    BoardLine line(programmed("c1603"));
    EXPECT_EQ(deliver(load_rows(".,0,01,02", find_kit("c1603")), line).sent, 1);
}

TEST(Validate, AWorkbookIsPlayedWithTheSwitchesThatTheKitHasInUse) {
    const Project project = load_rows("*,05,01,02,03", find_kit("c1603"));
    EXPECT_EQ(prepare_delivery(project).dry_run.steps.size(), 1);
    BoardLine three(desk_with(load_toml("kit = 'c1603'\nswitches = 3")).board);
    EXPECT_EQ(deliver(project, three).verified, 1);
    expect_refused_untouched(project, programmed("c1603"), "row 3", true);
}

TEST(Validate, WarnsOfWhatALateFactoryResetUndoes) {
    const auto remarks = [](const std::string& between) {
        return validate(load_toml("kit = 'c1603'\ncommands = ['26 4F 58', " + between +
                                  "'27 \"0501\"']"))
            .remarks;
    };
    EXPECT_THAT(remarks("").at(0).text, HasSubstr("undoes it"));
    EXPECT_EQ(remarks("'24', ").size(), 0);
}

// The property.

template <class Item>
Item one_of(const std::vector<Item>& items) {
    return items[pick(0, static_cast<int>(items.size()) - 1)];
}

Cells random_row(const std::string& kit) {
    const auto byte = [] { return one_of<std::string>({"00", "F0", "F3", "FF", "30"}); };
    const auto row_of = [&](Cells start, int bytes, int per_cell) {
        start.insert(start.end(), bytes / per_cell, repeated(byte(), per_cell));
        return start;
    };
    const std::string address = (kit == "c1603" ? "0" : "000") + std::to_string(pick(1, 4));
    if (kit == "c1603") {
        const Cells image = row_of({"(", address}, 125, 5);
        const Cells block = row_of({"*", address}, 16, 1);
        return one_of<Cells>({image,
                              image,
                              block,
                              block,
                              {"$"},
                              {"&", "O", "X"},
                              {"&", "S3I"},
                              {"&", "J", "X"},
                              {"!", "EF", "20", "20"},
                              {"!", "EE", "63", "63"},
                              {"'", address, "01"},
                              {".", "0", "01", address}});
    }
    const std::string selector = kit == "s02g1" ? "R" : "Q";
    const Cells image = kit == "s02g1" ? row_of({"(", selector, address}, 256, 8)
                                       : row_of({"(", selector, address}, 120, 5);
    const Cells block = row_of({"*", selector, address}, 14, 1);
    return one_of<Cells>({image,
                          image,
                          block,
                          block,
                          row_of({"*", selector, "0000"}, 14, 1),
                          {"$"},
                          {"!", "U", "\xC2\xAA", "R", "R"},
                          {"-", address, "0001"}});
}

/// The slips of a person at a spreadsheet.
void damage(Cells& row, const std::string& kit) {
    const auto cell = row.begin() + pick(0, static_cast<int>(row.size()) - 1);
    switch (pick(0, 11)) {
    case 0:
        row.erase(cell);
        break;
    case 1:
        row.insert(cell, std::string(*cell));
        break;
    case 2:
        cell->push_back('0');
        break;
    case 3:
        *cell = one_of<std::string>({"", "0", "$", "Q", "R", "ff", "G0", "&O"});
        break;
    case 4:
        row.push_back(one_of<std::string>({"red", "00", "$", "!"}));
        break;
    case 5:
        std::ranges::copy(random_row(kit), std::back_inserter(row));
        break;
    default:
        break;
    }
}

/// The bytes as they stand, with no help from the code under test, and then a reboot.
Memory after_playing(const Project& project, Board board) {
    Observer nobody;
    const auto play = [&](ByteSpan bytes) {
        board.send(bytes);
        do {
            board.run_until(board.now() + 60ms, nobody);
        } while (board.host_is_waiting());
    };
    play({});
    for (const HostCommand& command : project.commands) {
        play(command.bytes);
    }
    play(Bytes{0x24});
    return board.storage();
}

/// Whether `kit` has each 16 bytes in which `model` differs from a new controller.
bool holds_all_of(const Memory& model, const Memory& kit, const Memory& factory) {
    for (std::size_t page = 0; page < model.page_count(); ++page) {
        if (model.shares_page(factory, page)) {
            continue;
        }
        for (std::size_t at = page * Memory::page_size; at < (page + 1) * Memory::page_size;
             at += 16) {
            if (model.read(at, 16) != factory.read(at, 16) &&
                model.read(at, 16) != kit.read(at, 16)) {
                return false;
            }
        }
    }
    return true;
}

class DamagedWorkbooks : public testing::TestWithParam<const char*> {};

TEST_P(DamagedWorkbooks, LeaveTheKitUntouchedOrLikeTheVirtualBoard) {
    const Board blank(find_kit(GetParam()));
    const Board used = programmed(GetParam());
    int sent = 0;
    int stopped_at_the_kit = 0;
    check_property(120, [&] {
        std::string rows;
        for (int count = pick(1, 3); count > 0; --count) {
            Cells row = random_row(GetParam());
            damage(row, GetParam());
            for (const std::string& cell : row) {
                rows += cell + ",";
            }
            rows += "\n";
        }
        const bool may_erase = pick(0, 1) == 1;
        const Board& before = pick(0, 3) == 0 ? blank : used;
        RC_LOG() << rows;

        Project project;
        try {
            project = load_rows(rows, blank.kit());
        } catch (const InputError&) {
            return;
        }
        BoardLine line(before);
        DownloadResult result;
        try {
            result = deliver(project, line, may_erase);
        } catch (const std::runtime_error&) {
            ++stopped_at_the_kit;
            RC_ASSERT(line.board.storage() == before.storage());
            return;
        }
        ++sent;
        const Memory& kit = line.board.storage();
        const bool starts_blank = result.erased && blank.spec().has_erase_rule;
        RC_ASSERT(kit == after_playing(project, starts_blank ? blank : before));
        if (blank.spec().has_erase_rule) {
            RC_ASSERT(holds_all_of(after_playing(project, blank), kit, blank.storage()));
        }
        RC_ASSERT(may_erase || holds_all_of(before.storage(), kit, blank.storage()));
    });
    // Neither outcome may be so rare that the property says nothing of it.
    EXPECT_GT(sent, 20);
    EXPECT_GT(stopped_at_the_kit, 5);
}

INSTANTIATE_TEST_SUITE_P(Validate, DamagedWorkbooks, testing::Values("s02g1", "s0205", "c1603"));

}  // namespace
}  // namespace vkit::test
