#include <gmock/gmock.h>

#include <set>

#include "core/error.hpp"
#include "support/desk.hpp"
#include "support/paths.hpp"
#include "test_requester.hpp"

namespace vkit::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// Between the visits of a wait, something else happens to the emulator.
struct BusyRequester : TestRequester {
    using TestRequester::TestRequester;

    void with_emulator(const std::function<void(Emulator&)>& task) override {
        TestRequester::with_emulator(task);
        after_visit();
    }
    bool gone() override { return has_gone; }

    std::function<void()> after_visit = [] {};
    bool has_gone = false;
};

class WaitFor : public testing::Test {
protected:
    WaitFor() { kit.advance(100ms); }

    /// Why the condition does not hold now, or "".
    std::string complaint(Json params) {
        params["timeout_ms"] = 0;
        return error_of<Failure>([&] { kit.call("wait_for", params); });
    }

    ScratchFolder folder;
    BusyRequester kit{{.choice = {.sources = {folder.write("menu.toml", R"(
        start = ["home", "home"]
        [screen.home]
        text = "CAM 1"
        backlight = "red"
        on_press = { 1 = "other" }
        [screen.other]
        text = "OFF")")}},
                       .pace = {.paused = true}}};
};

TEST_F(WaitFor, ReturnsAtOnceWhatHolds) {
    const Json all{{"switch", 1},
                   {"text", "CAM 1"},
                   {"name", "home"},
                   {"address", 1},
                   {"backlight", {1, 0, 0}}};
    EXPECT_EQ(kit.call("wait_for", all).dump(), R"({"time_ns":100000000})");
}

TEST_F(WaitFor, SaysWhatWasExpectedWhatIsThereAndWhatWentBefore) {
    EXPECT_THAT(complaint({{"switch", 1},
                           {"text", "CAM 2"},
                           {"name", "hom"},
                           {"address", 18},
                           {"backlight", "green"}}),
                AllOf(HasSubstr(R"(screen 1 reads "CAM 1", not "CAM 2")"),
                      HasSubstr("backlight 1 is red, not green"),
                      HasSubstr("shows address 1 (hex 0001), not address 18 (hex 0012)"),
                      HasSubstr("shows 'home', not 'hom'; no screen has that name; did you mean"),
                      HasSubstr("the kit is paused"), HasSubstr("kit>host  FF \"0001\"")));
}

TEST_F(WaitFor, RefusesWhatCanNeverCome) {
    for (const char* params :
         {"{}", R"({"switch":1})", R"({"text":"A"})", R"({"switch":3,"text":"A"})",
          R"({"switch":1,"text":"\u65e5"})", R"({"switch":1,"backlight":"rde"})",
          R"({"switch":1,"backlight":[1,0]})", R"({"switch":1,"address":2048})",
          R"({"switch":1,"matches":"missing.png"})", R"({"switch":1,"text":"A","command":"01"})",
          R"({"command":"set brihgtness"})", R"({"command":""})",
          R"({"quiet_ms":100,"timeout_ms":50})"}) {
        EXPECT_THROW(kit.call("wait_for", Json::parse(params)), InputError) << params;
    }
}

TEST_F(WaitFor, SeesAScreenThatComesAndGoesBetweenTwoVisits) {
    kit.after_visit = [&] {
        kit.ask(R"(2D "0002" "0001")", 5ms);
        kit.ask(R"(2D "0001" "0001")", 1s);
    };
    EXPECT_NO_THROW(kit.call("wait_for", {{"switch", 1}, {"text", "OFF"}}));
}

TEST_F(WaitFor, ReadsTheHostsCommandsInOrderAndEachOnce) {
    kit.ask(R"(01 27 4E "03" 27 4E "04" 26 52 58)");
    EXPECT_EQ(complaint({{"command", "Set Brightness"}}), "");
    EXPECT_THAT(complaint({{"command", "01"}}), HasSubstr("has not sent 01"));
    EXPECT_NE(complaint({{"command", R"(27 4E "03")"}}), "");
    EXPECT_NE(complaint({{"command", "27"}, {"since_ns", kit.emulator.now().count()}}), "");
    EXPECT_EQ(complaint({{"command", "27 4E"}}), "");
    EXPECT_EQ(complaint({{"command", "query version"}}), "");
    EXPECT_NE(complaint({{"command", "query version"}}), "");
}

TEST_F(WaitFor, TakesNoRefusedCommandNoneOfTheWindowsAndNoneFromAnotherRun) {
    kit.call("snapshot", {{"name", "before"}});
    kit.ask(R"(27 4E "09")");
    kit.call("send", {{"bytes", R"(27 4E "01")"}, {"from", "window"}});
    kit.advance(50ms);
    EXPECT_NE(complaint({{"command", "27"}}), "");
    kit.ask(R"(27 4E "01")");
    kit.call("restore", {{"name", "before"}});
    EXPECT_NE(complaint({{"command", "27"}}), "");
}

TEST_F(WaitFor, LetsTheKitFinishTheCommand) {
    kit.ask("21 55 AA 52 52", 5ms);
    EXPECT_THAT(complaint({{"command", "erase flash"}}), HasSubstr("has not finished"));
    kit.after_visit = [&] { kit.advance(10ms); };
    kit.call("wait_for", {{"command", "erase flash"}});
    EXPECT_EQ(kit.call("pages"), Json::array());
}

TEST_F(WaitFor, FindsNoQuietWhileTheKitHasWorkFromTheHost) {
    EXPECT_EQ(complaint({{"quiet_ms", 0}}), "");
    kit.cable.unread = {0x27};
    EXPECT_THAT(complaint({{"quiet_ms", 0}}), HasSubstr("quiet for 0 ms"));
    kit.advance(10ms);
    EXPECT_THAT(complaint({{"quiet_ms", 0}}), HasSubstr("the rest of a command"));
    kit.advance(200ms);
    EXPECT_EQ(complaint({{"quiet_ms", 0}}), "");
}

TEST_F(WaitFor, UpdatesAPictureAndDrawsADifference) {
    Json params{{"switch", 1},
                {"matches", folder.path() / "home.png"},
                {"pictures", folder.path() / "out"},
                {"timeout_ms", 0},
                {"update", true}};
    Json also_wrong = params;
    also_wrong["backlight"] = "blue";
    EXPECT_NE(complaint(also_wrong), "");
    EXPECT_FALSE(std::filesystem::exists(folder.path() / "home.png"));
    EXPECT_EQ(kit.call("wait_for", params)["updated"], true);
    EXPECT_FALSE(kit.call("wait_for", params).contains("updated"));

    params.erase("update");
    kit.call("click", {{"switch", 1}});
    EXPECT_THAT(complaint(params), AllOf(HasSubstr("screen 1 differs from"), HasSubstr("wrongly")));
    EXPECT_TRUE(std::filesystem::exists(folder.path() / "out" / "home-switch-1.png"));
}

TEST_F(WaitFor, EndsWhenItsClientGoesAndLeavesTheCommandToOthers) {
    kit.has_gone = true;
    EXPECT_THAT(error_of<Failure>([&] { kit.call("wait_for", {{"command", "01"}}); }),
                HasSubstr("gone"));
    kit.ask("01");
    EXPECT_EQ(complaint({{"command", "01"}}), "");
}

TEST_F(WaitFor, OutlivesTheKitThatItWatches) {
    int visits = 0;
    kit.after_visit = [&] {
        if (++visits == 1) {
            kit.emulator.loader().open(load_contents(TestEmulator::blank("spi64x32").choice),
                                       false);
        }
    };
    EXPECT_THAT(complaint({{"switch", 2}, {"text", "A"}}), HasSubstr("has been opened"));
}

TEST(ScreenMethod, GivesBothColoursOfABlinkInEitherCycle) {
    for (const auto& [name, command] :
         {std::pair("s02g1", R"(2C "C30FFFFF")"), std::pair("c1603", R"(2F 30 "01" "41")")}) {
        TestRequester kit(TestEmulator::blank(name));
        kit.boot();
        kit.ask(command, 1100ms);
        std::set<Json> seen;
        for (int look = 0; look < 8; ++look) {
            const Json screen = kit.call("screen", {{"switch", 1}});
            EXPECT_EQ(screen["blink"].dump(), "[[1,0,0],[0,0,1]]") << name;
            seen.insert(screen["backlight"]);
            kit.advance(300ms);
        }
        EXPECT_EQ(seen.size(), 2U);
        EXPECT_EQ(kit.call("screen", {{"switch", 2}})["blink"], nullptr);
    }
}

}  // namespace
}  // namespace vkit::test
