#include "controllers/controller_spec.hpp"
#include "core/names.hpp"
#include "studio.hpp"

// CSV files. The end-to-end tests make .xlsx files.
namespace vkit::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr const char* headings = "RAW DATA\nCHARACTER\n";

Project load_csv(const std::string& text, const char* kit = "s02g1") {
    return load_files({{"w.CSV", text}}, "w.CSV", {.kit = &find_kit(kit)});
}

Project load_rows(const std::string& rows, const char* kit = "s02g1") {
    return load_csv(headings + rows, kit);
}

std::string rows_refusal(const std::string& rows, const char* kit = "s02g1") {
    return refusal_of({{"w.csv", headings + rows}}, "w.csv", {.kit = &find_kit(kit)});
}

TEST(Workbook, ReadsTheSameHoweverItWasSaved) {
    const std::vector<std::string> forms{
        "RAW DATA,,\nCHARACTER,,\n; a; b,x,y\n,,\n\",\",33,33,C3,03,;,1\n',N,03\n",
        "RAW DATA\nCHARACTER\n; a; b; c\n\n\",\",33,33,C3,03,; c\n',N,03",
        "RAW DATA;;\r\nCHARACTER;;\r\n\"; a\";x\r\n,;33;33;C3;03;\";\";1\r\n';N;03\r\n",
        "RAW DATA\nCHARACTER\n,;33;33;C3;03\n';N;03\n",
        "\xEF\xBB\xBF\"RAW DATA\"\t\rCHARACTER\t\r,\t3333\tC303\r'\tN\t03\r",
        "sep=;\nraw data \nCharacter\n,; 33 ;33;C3;03\n';N;=\"03\"\n",
        "RAW DATA,\nCHARACTER,\n\"; caf\xE9 \"\"x\"\"\nline\"\n\",3333C303\"\n', N, \"03\"\n",
    };
    for (const std::string& form : forms) {
        EXPECT_THAT(commands_of(load_csv(form)), ElementsAre(",3333C303", "'N03")) << form;
    }
}

TEST(Workbook, EachCharacterIsOneByte) {
    EXPECT_THAT(commands_of(load_csv(std::string(headings) + "!,U,ª,RR")), ElementsAre("!U\xAARR"));
    EXPECT_THAT(rows_refusal("',N,0€"), HasSubstr("cell C3: '€'"));
}

TEST(Workbook, BlanksCountInAC1603sText) {
    EXPECT_THAT(commands_of(load_csv(std::string(headings) + "' , 01 ,0A, ON  ", "c1603")),
                ElementsAre("'010A ON "));
}

TEST(Workbook, NamesTheCellsThatLostTheirZeros) {
    EXPECT_THAT(rows_refusal("*,R,1,000A,10,10,0,0000,0000,0000,33,33"),
                AllOf(HasSubstr("cell C3: the number 1 has lost its leading zeros"),
                      HasSubstr("cell G3"), Not(HasSubstr("E3"))));
    EXPECT_THAT(rows_refusal("\n-,10,2"),
                AllOf(HasSubstr("B4"), HasSubstr("0010"), HasSubstr("C4")));
    EXPECT_THAT(rows_refusal("*,1" + repeated(",10", 16), "c1603"), HasSubstr("cell B3"));
    EXPECT_THAT(rows_refusal("-,1.00E+03,0002"), HasSubstr("B3: the spreadsheet has made"));
}

TEST(Workbook, ARowMayHoldSeveralCommands) {
    const Project project = load_rows("',N,03,-,0001,0002,$\n'N01'N02");
    EXPECT_THAT(commands_of(project), ElementsAre("'N03", "-00010002", "$", "'N01", "'N02"));
    EXPECT_EQ(project.commands[0].origin, "w.CSV, row 3");
    EXPECT_EQ(project.commands[1].origin, "w.CSV, row 3, cell D3");
    EXPECT_EQ(remarks_of(project), "");
    EXPECT_THAT(commands_of(load_rows("&,C,B,X,S,1,X,#\n&S2I,',01,0E,ON    ,$", "c1603")),
                ElementsAre("&CBXS1X", "#", "&S2I", "'010EON    ", "$"));
}

TEST(Workbook, CellsMayCutACommandAnywhere) {
    for (const std::string row : {"-00010002", "-0001,0002", "-,00,01,00,02", "-,0,0,0,1,0002",
                                  "-00,0100,02", ",,-,,0001, ,0002,"}) {
        const Project project = load_rows(row);
        EXPECT_THAT(commands_of(project), ElementsAre("-00010002")) << row;
        EXPECT_EQ(remarks_of(project), "") << row;
    }
    const std::string image = "(R0001" + std::string(512, '1');
    EXPECT_THAT(
        commands_of(load_rows("(,R,0001" + repeated("," + std::string(255, '1'), 2) + ",11")),
        ElementsAre(image));
    EXPECT_THAT(commands_of(load_rows("(,R,0001" + repeated(",11", 256))), ElementsAre(image));
}

TEST(Workbook, CellsLeftOverAreNamedAndNotSent) {
    for (const std::string note : {"red", "7", "33", "(red)", "- dim", "#1", "$5", "*", "€",
                                   "1.00E+03", "red,$", "-,note"}) {
        const Project project = load_rows("*,R,0001,0001,00,00,0002,0000,0000,0000,C3,C3," + note);
        EXPECT_THAT(commands_of(project), ElementsAre("*R0001000100000002000000000000C3C3"))
            << note;
        EXPECT_THAT(remarks_of(project), HasSubstr("cell M3: warning: ")) << note;
    }
    EXPECT_THAT(remarks_of(load_rows("*,01" + repeated(",02", 16) + ",7", "c1603")),
                HasSubstr("cell S3: warning: "));
}

TEST(Workbook, NamesTheCellOfTheWrongLength) {
    const std::pair<std::string, const char*> rows[] = {
        {"*,R,0001,0002,100,01,0000,0002,0000,0000,33,33", "E3: '100' has 3 digits"},
        {"*,R,0001,0002,100,1,0000,0002,0000,0000,33,33", "E3: '100' has 3 digits"},
        {"*,R,0001,0002,0064,01,0000,0002,0000,0000,33,33", "E3: '0064' has 4 digits"},
        {"*,R,0001,0002,100,01,0000,0002,0000,0000,33,33,red", "E3: '100' has 3 digits"},
        {"*R,0001,00A,10,01,0000,0002,0000,0000,33,33", "C3: '00A' has 3 digits"},
        {"*,R,00001,0002,10,01,0000,0002,0000,0000,33,33", "C3: '00001' has 5 digits"},
        {"*,R,0001,0002,,01,0000,0002,0000,0000,33,33", "E3: the cell is empty"},
        {"*,R,0001,0002,10,01,0000,0002,0000,0000,33", "K3: the row ends here"},
        {"(,R,0001,00,100" + repeated(",00", 254), "E3: '100' has 3 digits"},
        {"(,R,0001,00,0100" + repeated(",00", 254), "E3: '0100' has 4 digits"},
        {"(,R,0001," + std::string(513, '0'), "D3: the command ends inside"},
        {"',N,03$", "C3: '03$' is not the hex digits"},
        {"',N,03 ; dim", "C3: '03 ; dim' goes on with a comment"},
        {"'N030", "A3: a command ends inside"},
        {"',N,03,-,0001", "E3: the row ends here"},
        {"',N,03,',N,030", "F3: '030' has 3 digits"},
    };
    for (const auto& [row, error] : rows) {
        EXPECT_THAT(rows_refusal(row), HasSubstr(std::string("w.csv, cell ") + error)) << row;
    }
    EXPECT_THAT(rows_refusal("',01,0E,TOO LONG", "c1603"),
                HasSubstr("D3: the command ends inside"));
    EXPECT_THAT(rows_refusal("',01,0E,ON", "c1603"), HasSubstr("takes 6 characters"));
    EXPECT_THAT(rows_refusal("&,C", "c1603"), HasSubstr("ends in set-up mode"));
}

/// A row with a cell for each field of the command, and for each byte of a block.
std::vector<std::string> cells_for(const CommandSpec& command) {
    const auto character = [](int code) {
        return code == 0xAA ? "ª" : '"' + std::string(1, static_cast<char>(code)) + '"';
    };
    std::vector<std::string> cells{character(command.opcode)};
    for (const Field& field : command.fields) {
        if (field.kind == Field::Kind::selector) {
            cells.push_back(character(field.min));
        } else if (field.is_raw()) {
            cells.push_back(field.kind == Field::Kind::raw_block ? std::string(field.size, 'x')
                                                                 : "2xx");
        } else if (field.is_number()) {
            cells.push_back(hex_number(field.is_selector() ? field.min : 1, 2 * field.size));
        } else {
            cells.insert(cells.end(), field.size, "01");
        }
    }
    return cells;
}

TEST(Workbook, ADigitMoreOrLessInAnyCommandIsTracedToItsCell) {
    for (const char* kit : {"s02g1", "s0205", "c1603"}) {
        const ControllerSpec& controller = find_kit(kit).spec();
        for (const CommandSpec& command : controller.commands) {
            const std::vector<std::string> cells = cells_for(command);
            if (cells.size() > 1) {
                EXPECT_THAT(load_rows(join(cells, ","), kit).commands, testing::SizeIs(1));
            }
            for (std::size_t column = 1; column < std::min<std::size_t>(cells.size(), 13);
                 ++column) {
                const std::string& good = cells[column];
                if (!good.starts_with('0') || good == "0000") {
                    continue;
                }
                for (const std::string& bad : {"0" + good, good.substr(1)}) {
                    std::vector<std::string> damaged = cells;
                    damaged[column] = bad;
                    EXPECT_THAT(rows_refusal(join(damaged, ","), kit),
                                HasSubstr(std::string("cell ") + char('A' + column) + "3: "))
                        << join(damaged, ",").substr(0, 80);
                }
            }
        }
    }
}

TEST(Workbook, TheAddressMapNamesTheRowThatWritesEachAddress) {
    const Project project = load_rows("$\n*,05,01,02\n*,05,02,01", "c1603");
    ASSERT_THAT(project.placements, testing::SizeIs(1));
    EXPECT_EQ(project.placements[0].first, 5);
    EXPECT_EQ(project.placements[0].detail, "row 4");
}

TEST(Workbook, AListMayBeForFewerSwitches) {
    EXPECT_THAT(commands_of(load_rows("*,01,02,03,*,02,01,01", "c1603")),
                ElementsAre("*010203", "*020101"));
    EXPECT_THAT(rows_refusal("*,01,1,2,3,4", "c1603"), HasSubstr("C3: the number 1 has lost"));
    EXPECT_THAT(rows_refusal("*,01,02,0G,04", "c1603"), HasSubstr("D3: '0G'"));
}

TEST(Workbook, WhatASpreadsheetMadeOfAFieldIsRefused) {
    for (const std::string shown : {"1.00E+02", "\"1,00E+02\"", "12-May", "01/02/25", "50%", "1.50",
                                    "\"1,000\"", "TRUE", "#NAME?", "####", "12:30"}) {
        EXPECT_THAT(rows_refusal("-,0001," + shown),
                    AllOf(HasSubstr("cell C3: "), HasSubstr("format the cell as text")))
            << shown;
    }
}

TEST(Workbook, ExplainsAFirstCharacterThatWentMissing) {
    EXPECT_THAT(rows_refusal("N,03"), HasSubstr("A3: the spreadsheet took the apostrophe"));
    EXPECT_THAT(rows_refusal("01,0E,HELLO!"), HasSubstr("took the apostrophe"));
    EXPECT_THAT(rows_refusal("’,N,03"), HasSubstr("A3: AutoCorrect"));
    EXPECT_THAT(rows_refusal(",33,33,C3,03"), HasSubstr("the comma that starts this command"));
    EXPECT_THAT(rows_refusal("Notes"), Not(HasSubstr("apostrophe")));
}

TEST(Workbook, ARowBehindASemicolonIsAmbiguousWhereThatPartsCells) {
    const Project project = load_csv("RAW DATA;\nCHARACTER;\n; dim\n';N;03\n;';N;05\n\";\";$\n");
    EXPECT_THAT(commands_of(project), ElementsAre("'N03"));
    EXPECT_THAT(project.remarks, testing::SizeIs(1));
    EXPECT_THAT(remarks_of(project), HasSubstr("row 5: warning: the row is ambiguous"));

    const Project indented = load_csv("RAW DATA;\nCHARACTER;\n;';N;03\n;$\n");
    EXPECT_THAT(commands_of(indented), ElementsAre("'N03", "$"));
    EXPECT_THAT(remarks_of(indented), HasSubstr("ambiguous"));
}

TEST(Workbook, SuggestsAnotherKitOnlyIfTheFileLoadsOnIt) {
    EXPECT_THAT(rows_refusal("',O,03"), HasSubstr("loads with --kit s0205"));
    EXPECT_THAT(rows_refusal("',01,0E,HELLO!"), HasSubstr("loads with --kit c1603"));
    EXPECT_THAT(rows_refusal("-,0001,0002", "c1603"), HasSubstr("loads with --kit s02g1"));
    for (const char* rows : {"',O,03\n',N,03", "',O,09", "*,01,02,03"}) {
        EXPECT_THAT(rows_refusal(rows), AllOf(HasSubstr("row 3"), Not(HasSubstr("--kit")))) << rows;
    }
    for (const char* kit : {"s02g1", "s0205", "c1603"}) {
        EXPECT_THAT(rows_refusal("*,0001" + repeated(",0002", 32) + "\n\",\",0001,1,1", kit),
                    AllOf(HasSubstr("the row fits no kit of vkit's"), Not(HasSubstr("--kit")),
                          Not(HasSubstr("zeros"))));
    }
}

TEST(Workbook, ContentDecidesWhatAFileIs) {
    for (const char* name : {"w.txt", "w.xls", "w.xlsx", "w"}) {
        EXPECT_THAT(commands_of(load_files({{name, std::string(headings) + "$"}}, name)),
                    ElementsAre("$"));
    }
    EXPECT_THAT(refusal_of({{"w.csv", "\xD0\xCF\x11\xE0"}}, "w.csv"), HasSubstr("old .xls"));
    EXPECT_THAT(refusal_of({{"w.xls", "<html>"}}, "w.xls"), HasSubstr("XML or HTML"));
}

TEST(Workbook, RefusesWhatIsNoWorkbook) {
    EXPECT_THAT(refusal_of({{"w.csv", "a,b\n1,2"}}, "w.csv"), HasSubstr("cell A1"));
    EXPECT_THAT(refusal_of({{"w.csv", "RAW DATA\nHEX\n01"}}, "w.csv"), HasSubstr("has 'HEX'"));
    EXPECT_THAT(refusal_of({{"w.xlsx", "text"}}, "w.xlsx"), HasSubstr("not a ZIP file"));
    EXPECT_THAT(rows_refusal(""), HasSubstr("no commands"));
    EXPECT_THAT(rows_refusal("Command,Address"), HasSubstr("A3: 'Command' starts no command"));
    EXPECT_THAT(rows_refusal("# exported today"), HasSubstr("starts no command"));
    EXPECT_THAT(rows_refusal("',\"N"), HasSubstr("cell B3: its opening quote"));
    EXPECT_THAT(rows_refusal(repeated("$\n", 20'001)), HasSubstr("the limit is 20000"));
}

TEST(Workbook, TheRowsTellTheKit) {
    const auto kit_of = [](const std::string& rows) {
        return load_files({{"w.csv", headings + rows}}, "w.csv").kit->name;
    };
    EXPECT_EQ(kit_of("-,0001,0002"), "s02g1");
    EXPECT_EQ(kit_of("$\n*,Q,0001," + std::string(28, '0')), "s0205");
    EXPECT_EQ(kit_of("',01,0E,HELLO!"), "c1603");
    EXPECT_THAT(refusal_of({{"w.csv", headings + std::string("',O,3")}}, "w.csv"),
                HasSubstr("C3: the number 3 has lost"));
}

TEST(Workbook, AValueOutOfRangeIsNamedWithItsCell) {
    EXPECT_THAT(rows_refusal("',N,03\n\n',N,09"), HasSubstr("cell C5: command 27: level 09"));
}

}  // namespace
}  // namespace vkit::test
