#include <gmock/gmock.h>

#include "core/error.hpp"
#include "test_requester.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;

/// Boots, and sets the breakpoint.
struct Watched : TestRequester {
    explicit Watched(const std::string& spec, const EmulatorOptions& options = blank())
        : TestRequester(options) {
        boot();
        call("break", {{"spec", spec}});
    }

    /// The message of the hit that these bytes lead to, or "".
    std::string hit_by(const std::string& bytes) {
        send(bytes);
        call("advance", {{"ms", 300}});
        const Json hit = call("status")["breakpoint"];
        advance_past_hits();
        return hit.is_null() ? "" : hit["message"].get<std::string>();
    }

    void advance_past_hits() {
        while (emulator.scheduler().hit()) {
            call("advance", {{"ms", 300}});
        }
    }
};

TEST(Breakpoint, EachKindStopsAtItsOwnAndNoOther) {
    const std::vector<std::string> traffic{
        R"(27 4E "03")",      R"(27 4E "09")", "27", R"(2D "00070008")", image_download(7, 0),
        image_download(9, 0), "21 55 AA 52 52"};
    for (const auto& [spec, wanted] :
         std::map<std::string, std::string>{{"warning:bad-data", "-x-----"},
                                            {"warning:timeout", "--x----"},
                                            {"refusal", "-xx----"},
                                            {"refusal,skip=1", "--x----"},
                                            {"command", "xxxxxxx"},
                                            {"command:Set Brightness", "xx-----"},
                                            {R"(command:27 4E "03")", "x------"},
                                            {"shown:7", "---x---"},
                                            {"shown:0007,switch=2", "-------"},
                                            {"shown:8-A,switch=2", "---x---"},
                                            {"written", "----xxx"},
                                            {"written:0009", "-----xx"}}) {
        Watched kit(spec);
        std::string hits;
        for (const std::string& bytes : traffic) {
            hits += kit.hit_by(bytes).empty() ? '-' : 'x';
        }
        EXPECT_EQ(hits, wanted) << spec;
    }
}

TEST(Breakpoint, StopsAtTheInstantOfItsRowAndChangesNothingElse) {
    for (const char* name : {"s02g1", "s0205", "c1603"}) {
        TestRequester plain(TestEmulator::blank(name));
        plain.boot();
        Watched kit("refusal", TestEmulator::blank(name));
        const std::string half_a_command = name[0] == 'c' ? "2E" : "27";
        plain.send(half_a_command);
        plain.advance(2s);
        kit.send(half_a_command);
        const Json stopped = kit.call("advance", {{"ms", 2000}})["time_ns"];
        const auto refusal = std::ranges::find_if(
            plain.rows->all, [](const TrafficRow& row) { return row.to_host() && row.refused; });
        ASSERT_NE(refusal, plain.rows->all.end());
        EXPECT_EQ(stopped, refusal->time.count()) << name;
        EXPECT_THAT(kit.rows->meanings(TrafficRow::Kind::stop).at(0), HasSubstr("'refusal'"));

        kit.advance(plain.emulator.now() - kit.emulator.now());
        EXPECT_EQ(kit.call("read"), plain.call("read"));
        EXPECT_EQ(kit.call("breakpoints"), Json::parse(R"([{"spec":"refusal","count":1}])"));
        EXPECT_TRUE(kit.call("status")["breakpoint"].is_null());
    }
}

TEST(Breakpoint, CatchesTheFirstNanosecondOfAnAnimationsFrameAndAgainAfterARewind) {
    for (const char* name : {"s0205", "c1603"}) {
        Watched kit("shown", TestEmulator::demo(name));
        kit.call("advance", {{"ms", 5000}});
        const Json status = kit.call("status");
        const Json shown = kit.call("switches");
        ASSERT_FALSE(status["breakpoint"].is_null());
        kit.call("rewind", {{"time_ns", kit.emulator.now().count() - 1}});
        EXPECT_NE(kit.call("switches"), shown) << name;
        EXPECT_TRUE(kit.call("status")["breakpoint"].is_null());
        kit.call("advance", {{"ms", 5000}});
        EXPECT_EQ(kit.call("status"), status);
    }
}

TEST(Breakpoint, AClickKeepsItsLength) {
    Watched kit("report:81");
    const Time start = kit.emulator.now();
    kit.call("click", {{"switch", 1}, {"ms", 500}});
    EXPECT_LT(kit.emulator.now(), start + 21ms);
    kit.advance(start + 500ms - 1ns - kit.emulator.now());
    EXPECT_TRUE(kit.emulator.board().screen(0).pressed);
    kit.advance(1ns);
    EXPECT_FALSE(kit.emulator.board().screen(0).pressed);
}

TEST(Breakpoint, EndsASkipOfTheFastLink) {
    Watched kit("written:2");
    kit.cable.unread =
        parse_bytes(image_download(1, 0) + " " + image_download(2, 0) + " " + image_download(3, 0));
    kit.emulator.scheduler().pace.paused = false;
    kit.emulator.line().take_input();
    while (!kit.emulator.scheduler().skip_host_wait()) {
    }
    ASSERT_TRUE(kit.emulator.scheduler().hit());
    EXPECT_EQ(kit.rows->meanings(TrafficRow::Kind::command).size(), 2U);
    EXPECT_EQ(kit.rows->all.rbegin()[1].time, kit.emulator.now());
}

TEST(Breakpoint, AWarningFromReadingThePortEndsAnAdvance) {
    Watched kit("warning");
    kit.cable.on_read = [&] { kit.emulator.warn({WarningCode::baud_mismatch, "too slow"}); };
    EXPECT_EQ(kit.call("advance", {{"ms", 100}})["time_ns"], 30'000'000);
    EXPECT_EQ(kit.call("status")["breakpoint"]["message"], "baud-mismatch: too slow");
}

TEST(Breakpoint, CountsSwitchesWithinAUnit) {
    EmulatorOptions options = TestEmulator::demo("c1603");
    options.choice.settings = {"units=2"};
    options.breakpoints = {"shown,unit=2,switch=3"};
    TestRequester kit(options);
    kit.call("advance", {{"ms", 100}});
    EXPECT_THAT(kit.emulator.scheduler().hit().value().message, HasSubstr("switch 19 shows"));
}

TEST(Breakpoint, ABadSpecNamesItsFaultAndSetsNothing) {
    TestRequester kit(TestEmulator::demo());
    for (const auto& [spec, complaint] : std::map<std::string, std::string>{
             {"", "must begin with warning"},
             {"timeout", "write warning:timeout"},
             {"warning:", "nothing follows"},
             {"warning:slow", "no warning code"},
             {"command:set brightnes", "did you mean 'set brightness'"},
             {"shown:FFFF", "addresses are in hex"},
             {"shown:9-3", "addresses are in hex"},
             {"shown:lgo", "did you mean 'logo'"},
             {"shown:1,switch=3", "from 1 to 2"},
             {"written:1,switch=1", "only shown"},
             {"refusal:27", "takes nothing"},
             {"refusal,skip=1,skip=2", "given twice"},
             {"warning,nth=2", "no condition"}}) {
        const Json params{{"spec", spec}};
        EXPECT_THAT(error_of<InputError>([&] { kit.call("break", params); }), HasSubstr(complaint));
    }
    EXPECT_EQ(kit.call("breakpoints"), Json::array());
    EXPECT_THROW(kit.call("clear_breakpoints", {{"spec", "warning"}}), InputError);
}

TEST(Breakpoint, ARowGivesTheSpecThatStopsAtItsLike) {
    const auto play = [](TestRequester& kit) {
        kit.call("press", {{"switch", 2}});
        kit.send(R"(27 4E "09" 26 52 58)");
        kit.call("advance", {{"ms", 50}});
    };
    TestRequester first;
    first.boot();
    first.rows->all.clear();
    play(first);
    std::vector<std::string> specs;
    for (const TrafficRow& row : first.rows->all) {
        if (const std::string spec = breakpoint_for(row); !spec.empty()) {
            Watched second(specs.emplace_back(spec));
            play(second);
            EXPECT_EQ(second.emulator.now(), row.time) << spec;
        }
    }
    EXPECT_THAT(specs,
                testing::UnorderedElementsAre("report:82", "command:set brightness", "refusal",
                                              "warning:bad-data", "command:query version"));
}

}  // namespace
}  // namespace vkit::test
