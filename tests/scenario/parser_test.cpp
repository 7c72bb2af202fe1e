#include "scenario/parser.hpp"

#include "harness.hpp"
#include "support/desk.hpp"

namespace vkit::scenario {
namespace {

using ScenarioText = ScenarioTest;

TEST_F(ScenarioText, VersionOneStillRuns) {
    EXPECT_EQ(complaints(run_path(test::source_path("tests/fixtures/scenario"))), "");
}

TEST_F(ScenarioText, QuotesProtectWhatWouldMeanSomethingElse) {
    const auto parts = parse_scenario(R"(expect "# $x ?? *2 within \"" 61??79 "A"*2 # why)", "a");
    const ByteSpan text = bytes_of("# $x ?? *2 within \"");
    Pattern wanted(text.begin(), text.end());
    wanted.insert(wanted.end(), {0x61, any_byte, 0x79, 'A', 'A'});
    EXPECT_EQ(parts.at(0).steps.at(0).as<step::Expect>()->pattern, wanted);
}

TEST_F(ScenarioText, EachKitOfEachKitLineMakesAPart) {
    const auto parts = parse_scenario(
        "seed 4\nkit s02g1 IS-ENG-KIT-5-BC\non s0205 send 01\n\nkit c1603\nblank\n", "a");
    ASSERT_EQ(parts.size(), 3U);
    EXPECT_EQ(parts[0].steps.size(), 0U);
    EXPECT_EQ(parts[1].steps.size(), 1U);
    EXPECT_EQ(parts[2].line, 5);
    EXPECT_EQ(parts[2].seed, 4U);
    EXPECT_TRUE(parts[2].blank && !parts[0].blank);
}

TEST_F(ScenarioText, FilesFromWindowsRun) {
    folder.write("sub dir/boot.inc", "\xEF\xBB\xBFskip to 11\r\n");
    const std::string text =
        "KIT S02G1\r\nBlank\r\n\tinclude sub dir\\boot.inc \r\n"
        "screen 1 at 0 0 is within 9MS\r\n##\r\nEND\r\nexpect ff";
    EXPECT_EQ(complaints("\xEF\xBB\xBF" + text), "");
    std::string utf16 = "\xFF\xFE";
    for (const char character : text) {
        utf16 += {character, '\0'};
    }
    EXPECT_EQ(complaints(utf16), "");
}

TEST_F(ScenarioText, MistakesAreErrorsWithLineAndCause) {
    folder.write("self.inc", "include self.inc");
    folder.write("bad.inc", "\n\nsend");
    const std::vector<std::pair<std::string, std::string>> cases{
        {"expect 11\nexpcet 61", "a.vks:2: 'expcet' is no step; did you mean 'expect'?"},
        {"kit nope", "a.vks:1: "},
        {"kit nope\nversion 4", "a.vks:2: the scenario is version 4"},
        {"send\u00A001", "a no-break space"},
        {"send 27 4E “03”", "curly quotes"},
        {"send 6", "two hex digits"},
        {"send 6x", "'x' is no hex digit"},
        {"send \"01", "no closing quote"},
        {"send ??", "only expect and skip to"},
        {"send 00 *4", "with no blanks"},
        {"expect within 1s", "the bytes are missing"},
        {"expect 61 within 10", "no duration"},
        {"expect 61 after 2s", "give a longer within"},
        {"wait -1s", "no duration"},
        {"wait 1s 2s", "complete before '2s'"},
        {"press 0", "a switch number from 1"},
        {"expect 11\npress 3", "a.vks:2: there is no switch 3"},
        {"backlight 3 red", "there is no switch 3"},
        {"backlight 1 grean", "did you mean 'green'?"},
        {"backlight 1 255 0 0", "three numbers from 0 to 1"},
        {"warning bad_data", "did you mean 'bad-data'?"},
        {"contrast 1 4", "has brightness, not contrast"},
        {"buzzer on", "only the c1603"},
        {"select", "only the bare switch"},
        {"fault stuck:switch=9", "there is no switch 9"},
        {"\nset reboot-ack=maybe", "a.vks:2: "},
        {"expect 11\nblank", "a.vks:2: blank must come before the first step"},
        {"expect 11\nkit s0205", "a.vks:2: kit must come before the first step"},
        {"blank\nload a.toml", "already a blank or load"},
        {"\nload missing.toml", "a.vks:2: "},
        {"memory FFFFF 00 00", "past the end"},
        {"screen 1 matches missing.png", "--update"},
        {"screen 1 is\n##\nend", "the rows make 2x1 pixels"},
        {"screen 1 at 63 0 is\n##\nend", "column 64, row 0 lies outside"},
        {"screen 1 is\n##\n#\nend", "a.vks:3: this row has 1 pixels"},
        {"screen 1 is\n##\nwait 1s", "a.vks:3: expected end or a row"},
        {"\nrepeat 2\nwait 1s", "a.vks:2: this has no end"},
        {"end", "closes no repeat"},
        {"restore x", "no snapshot above"},
        {"send $x", "'$x' has not been defined"},
        {"on s0205 blank", "needs a kit line"},
        {"include self.inc", "include itself"},
        {"\ninclude bad.inc", "bad.inc:3 (from a.vks:2): the bytes are missing"},
        {"send 00*4194305", "at most 4194304 bytes"},
        {"skip to 00*1025", "at most 1024 bytes"},
        {"repeat 100000\nrepeat 100000", "at most 100000000 steps"},
        {test::repeated("repeat 1\n", 17), "a.vks:17: repeats nest at most 16"},
        {"define a 00\n" + test::repeated("define a $a$a\n", 40), "a line has at most 4 MiB"},
    };
    for (const auto& [text, cause] : cases) {
        const Outcome outcome = run(text);
        EXPECT_EQ(outcome.status, Outcome::Status::error) << text;
        EXPECT_THAT(complaints(outcome), HasSubstr(cause));
    }
}

TEST_F(ScenarioText, TextInMemoryReadsNoFile) {
    EXPECT_THAT([] { parse_scenario("include a.inc", "a"); },
                testing::ThrowsMessage<InputError>(HasSubstr("a:1: files cannot be included")));
}

}  // namespace
}  // namespace vkit::scenario
