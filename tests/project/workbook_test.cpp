#include "project/preload.hpp"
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
    EXPECT_THAT(commands_of(load_csv(std::string(headings) + "' , 01 ,0A, ON ", "c1603")),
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

TEST(Workbook, JudgesAnotherControllersRowsByTheirLike) {
    EXPECT_EQ(rows_refusal("\",\",0016,1,1\n\",\",001A,5,5"), "loaded");
    EXPECT_THAT(rows_refusal("*,9,000B\n*,000A,000C"), HasSubstr("cell B3"));
}

TEST(Workbook, RefusesWhatIsNoWorkbook) {
    EXPECT_THAT(refusal_of({{"w.csv", "a,b\n1,2"}}, "w.csv"), HasSubstr("cell A1"));
    EXPECT_THAT(refusal_of({{"w.csv", "RAW DATA\nHEX\n01"}}, "w.csv"), HasSubstr("has 'HEX'"));
    EXPECT_THAT(refusal_of({{"w.xlsx", "text"}}, "w.xlsx"), HasSubstr("not a ZIP file"));
    EXPECT_THAT(rows_refusal(""), HasSubstr("no commands"));
    EXPECT_THAT(rows_refusal("Command,Address"), HasSubstr("row 3: 'Command' starts no command"));
    EXPECT_THAT(rows_refusal("# exported today"), HasSubstr("starts no command"));
    EXPECT_THAT(rows_refusal("',\"N"), HasSubstr("cell B3: its opening quote"));
    EXPECT_THAT(rows_refusal(repeated("$\n", 20'001)), HasSubstr("the limit is 20000"));
}

TEST(Workbook, AWholeDownloadTellsTheKit) {
    const Files files{{"w.csv", headings + ("*,Q,0001," + std::string(28, '0'))}};
    EXPECT_EQ(load_files(files, "w.csv").kit->name, "s0205");
}

TEST(Workbook, PreloadReportsA6EWithItsRow) {
    const Project project = load_csv(std::string(headings) + "',N,03\n\n',N,09");
    EXPECT_THAT([&] { preload(project); },
                testing::ThrowsMessage<ProjectError>(
                    AllOf(HasSubstr("w.CSV, row 5: the s02g1 answered 6E"), HasSubstr("09"))));
}

}  // namespace
}  // namespace vkit::test
