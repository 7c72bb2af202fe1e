#include <gmock/gmock.h>

#include "core/error.hpp"
#include "support/paths.hpp"
#include "test_requester.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;

constexpr const char* dimming = R"(kit s0205
blank
at 100ms
discard
send 27 4F "03"
expect 61 79
wait 1s
send 27 4F "09"
expect 61 79  # refused
press 1
)";

class Playing : public testing::Test {
protected:
    void play(std::string_view text) {
        kit.call("play", {{"path", folder.write("a.vks", text).string()}, {"paused", true}});
    }
    Json playback() { return kit.call("status")["playback"]; }

    ScratchFolder folder;
    TestRequester kit;
};

TEST_F(Playing, GoesLineByLineAndStopsAtTheOneThatFails) {
    play(dimming);
    EXPECT_EQ(kit.emulator.board().kit().name, "s0205");
    for (int line = 3; line <= 8; ++line) {
        const Json step = kit.call("step_line");
        EXPECT_EQ(step["playback"]["line"], line);
        EXPECT_EQ(step["playback"]["state"], "playing");
        EXPECT_EQ(step["time_ns"] == 100'000'000, line <= 5) << line;
    }
    EXPECT_EQ(kit.emulator.board().screen(0).level, 3);

    const Json last = kit.call("step_line", {{"count", 9}})["playback"];
    EXPECT_EQ(last["state"], "failed");
    EXPECT_EQ(last["text"], "expect 61 79  # refused");
    EXPECT_THAT(last["report"].get<std::string>(), HasSubstr("a.vks:9: byte 2 is 6E, not 79"));
    EXPECT_FALSE(kit.emulator.board().screen(0).pressed);
    EXPECT_THROW(kit.call("step_line"), InputError);
}

TEST_F(Playing, AStepPassesOverAnInclude) {
    folder.write("boot.inc", "expect 11\nwait 1s\ndiscard");
    play("blank\ninclude boot.inc\npress 1\nexpect 81");
    EXPECT_EQ(kit.call("step_line")["playback"]["text"], "discard");
    EXPECT_EQ(kit.call("step_line")["playback"]["text"], "press 1");
}

TEST_F(Playing, StopsAtABreakpointAndCanBeRewound) {
    kit.call("break", {{"spec", "warning"}});
    play(dimming);
    const Json hit = kit.call("advance", {{"ms", 5000}});
    EXPECT_EQ(playback()["line"], 9);
    EXPECT_EQ(playback()["state"], "playing");
    kit.call("advance", {{"ms", 5000}});
    EXPECT_EQ(playback()["state"], "failed");

    kit.call("rewind", {{"time_ns", 50'000'000}});
    EXPECT_EQ(playback()["line"], 3);
    EXPECT_EQ(kit.call("advance", {{"ms", 5000}}), hit);
    EXPECT_EQ(kit.emulator.board().screen(0).level, 3);
}

TEST_F(Playing, StartsAtItsFirstLineThoughTheKitWasRewound) {
    play(dimming);
    kit.call("step_line", {{"count", 6}});
    kit.call("rewind", {{"time_ns", 50'000'000}});
    play(dimming);
    EXPECT_EQ(kit.call("step_line")["playback"]["line"], 3);
    EXPECT_EQ(kit.call("step_line")["playback"]["line"], 4);
}

TEST_F(Playing, KeepsTheHostWaitingAndGivesWayToAPerson) {
    play(dimming);
    kit.cable.unread = {0x01};
    kit.advance(500ms);
    EXPECT_EQ(kit.cable.unread.size(), 1U);

    kit.call("press", {{"switch", 2}});
    kit.advance(2s);
    EXPECT_EQ(playback()["state"], "abandoned");
    EXPECT_TRUE(kit.cable.unread.empty());
    EXPECT_EQ(kit.call("diagnostics"), Json::array());
    kit.call("stop_playing");
    EXPECT_TRUE(playback().is_null());
}

TEST_F(Playing, TakesItsPartsInTurnWithTheirOwnFaultsAndSnapshots) {
    kit.call("fault", {{"spec", "drop"}});
    play(
        "kit s02g1 c1603\nblank\nwait 50ms\ndiscard\nsnapshot s\nrepeat 2\n"
        "send 01\nexpect 61\nrestore s\nend\n");
    EXPECT_EQ(kit.call("step_line", {{"count", 1000}})["playback"]["state"], "passed");
    EXPECT_EQ(kit.emulator.board().kit().name, "c1603");
    EXPECT_EQ(kit.rows->meanings(TrafficRow::Kind::reply).size(), 4U);
}

TEST_F(Playing, ABadFileChangesNothingAndOneWithNoCheckFails) {
    kit.boot();
    EXPECT_THAT(error_of<InputError>([&] { play("blank\nexpct 11"); }), HasSubstr("a.vks:2"));
    EXPECT_THAT(error_of<InputError>([&] { play("blank\nrepeat 9999999\ndiscard\nend"); }),
                HasSubstr("too long to play"));
    EXPECT_THAT(error_of<InputError>([&] { play("wait 99999h\nexpect 11"); }),
                HasSubstr("too long to play"));
    EXPECT_EQ(kit.emulator.now(), 30ms);

    play("blank\npress 1");
    const Json last = kit.call("step_line")["playback"];
    EXPECT_EQ(last["state"], "failed");
    EXPECT_THAT(last["report"].get<std::string>(), HasSubstr("there is no check"));
}

TEST_F(Playing, AsksBeforeItReplacesAFlashFile) {
    EmulatorOptions options = TestEmulator::blank();
    options.flash = folder.path() / "kit.flash";
    TestRequester stored(options);
    stored.boot();
    stored.ask(image_download(1, 0), 200ms);
    const Json params{{"path", folder.write("a.vks", "blank\nexpect 11").string()}};
    EXPECT_THAT(error_of<InputError>([&] { stored.call("play", params); }),
                HasSubstr("--overwrite-flash"));
    EXPECT_EQ(stored.emulator.board().pages().size(), 1U);
}

}  // namespace
}  // namespace vkit::test
