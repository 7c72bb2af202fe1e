#include <gmock/gmock.h>

#include "core/error.hpp"
#include "media/files.hpp"
#include "support/desk.hpp"
#include "support/paths.hpp"
#include "test_emulator.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;

constexpr const char* erase_command = "21 55 AA 52 52";

void click(TestEmulator& kit, int index) {
    for (const bool closed : {true, false}) {
        kit.emulator.timeline().apply(input::Touch{index, closed});
        kit.advance(50ms);
    }
}

auto whole_state(const Emulator& emulator) {
    std::string inside;
    for (const PropertyGroup& group : emulator.board().inspect()) {
        for (const Property& property : group.properties) {
            inside += property.value + "\n";
        }
    }
    return std::tuple(emulator.now(), emulator.board().screen(0), emulator.board().screen(1),
                      inside);
}

TEST(Rewind, ReachesEveryMomentOfTheLastMinuteInAnyOrder) {
    TestEmulator kit(TestEmulator::demo());
    std::vector<decltype(whole_state(kit.emulator))> states;
    for (int i = 0; i < 40; ++i) {
        click(kit, i % 2);
        kit.send("27 4E \"0" + std::to_string(i % 8) + '"');
        kit.advance(2'345'678us);
        states.push_back(whole_state(kit.emulator));
        kit.advance(1ms);
    }
    for (const int index : {20, 39, 16, 31, 17}) {
        kit.emulator.timeline().rewind(std::get<Time>(states[index]));
        EXPECT_EQ(whole_state(kit.emulator), states[index]) << index;
    }
    EXPECT_THROW(kit.emulator.timeline().rewind(std::get<Time>(states[0])), InputError);
}

TEST(Rewind, ReachesTheLastMinuteOfALongRun) {
    TestEmulator plain(TestEmulator::demo("c1603"));
    TestEmulator kit(TestEmulator::demo("c1603"));
    plain.advance(59min);
    kit.advance(1h);
    kit.emulator.timeline().rewind(59min);
    EXPECT_EQ(whole_state(kit.emulator), whole_state(plain.emulator));
}

TEST(Rewind, WorksInARunThatIsTooLongToSave) {
    TestEmulator kit;
    Timeline& timeline = kit.emulator.timeline();
    timeline.snapshot("start");
    for (std::size_t sent = 0; sent < InputHistory::capacity; sent += mebibyte) {
        kit.emulator.line().send(Bytes(mebibyte), InputSource::script);
        timeline.restore("start");
    }
    EXPECT_THROW(timeline.excerpt(), InputError);

    std::vector<decltype(whole_state(kit.emulator))> states;
    for (int i = 0; i < 30; ++i) {
        click(kit, i % 2);
        kit.ask(repeated("01 ", i) + "27 4E \"0" + std::to_string(i % 8) + '"', 4s);
        states.push_back(whole_state(kit.emulator));
        kit.advance(1ms);
    }
    for (const int index : {20, 29, 16, 25}) {
        timeline.rewind(std::get<Time>(states[index]));
        EXPECT_EQ(whole_state(kit.emulator), states[index]) << index;
    }
    kit.ask("24", 1s);
    timeline.rewind(std::get<Time>(states[24]));
    EXPECT_EQ(whole_state(kit.emulator), states[24]);
}

TEST(Rewind, ForgetsTheFutureOnceTheKitRuns) {
    TestEmulator kit;
    Timeline& timeline = kit.emulator.timeline();
    kit.advance(1s);
    click(kit, 0);
    kit.read();
    timeline.rewind(500ms);
    EXPECT_EQ(timeline.rewind_range().second, 1100ms);
    kit.advance(100ms);
    EXPECT_EQ(timeline.rewind_range().second, 600ms);
    kit.advance(1s);
    timeline.rewind(1040ms);
    EXPECT_FALSE(kit.emulator.board().screen(0).pressed);
    EXPECT_EQ(kit.read(), "");
}

TEST(Snapshot, BringsBackMemoryAndClock) {
    TestEmulator kit;
    Timeline& timeline = kit.emulator.timeline();
    kit.boot();
    timeline.snapshot("clean");
    kit.ask(image_download(1, 0x00));
    EXPECT_EQ(kit.emulator.board().storage().at(256), 0x00);

    timeline.restore("clean");
    EXPECT_EQ(kit.emulator.board().storage().at(256), 0xFF);
    EXPECT_EQ(kit.emulator.now(), 30ms);
    EXPECT_THAT(error_of<InputError>([&] { timeline.restore("clan"); }),
                HasSubstr("did you mean 'clean'"));
    timeline.delete_snapshot("clean");
    EXPECT_THROW(timeline.restore("clean"), InputError);
}

TEST(Snapshot, EndsARecordingThatDoesNotHoldIt) {
    const ScratchFolder folder;
    TestEmulator kit;
    kit.emulator.timeline().start_recording(folder.path() / "a.vks");
    kit.advance(1s);
    kit.emulator.timeline().stop_recording();
    kit.emulator.timeline().snapshot("late");
    kit.emulator.timeline().start_recording(folder.path() / "b.vks");
    kit.emulator.timeline().restore("late");
    EXPECT_THAT(kit.rows->meanings(TrafficRow::Kind::error),
                testing::ElementsAre(HasSubstr("b.vks ends here")));
    EXPECT_EQ(kit.emulator.status().recording, "");
}

class ScreenNamesTest : public testing::Test {
protected:
    ScreenNamesTest() { kit.boot(); }

    std::string name() const { return kit.emulator.state().screen_name(1); }

    KitChoice project(const char* file, const std::string& screen) const {
        return {.sources = {folder.write(file, "[screen." + screen + "]\ntext = 'A'\n")}};
    }

    ScratchFolder folder;
    TestEmulator kit{{.choice = project("one.toml", "home"), .pace = {.paused = true}}};
    Timeline& timeline = kit.emulator.timeline();
};

TEST_F(ScreenNamesTest, EndWithAnEraseAndComeBackWithASnapshot) {
    timeline.snapshot("before");
    kit.ask(erase_command);
    timeline.snapshot("after");
    EXPECT_EQ(name(), "");
    timeline.restore("before");
    EXPECT_EQ(name(), "home");
    timeline.restore("after");
    EXPECT_EQ(name(), "");
}

TEST_F(ScreenNamesTest, FollowARewindToAndFro) {
    kit.ask(erase_command);
    for (const Time time : {30ms, 80ms, 25ms, 90ms, 29ms}) {
        timeline.rewind(time);
        EXPECT_EQ(name(), time <= 30ms ? "home" : "") << time.count();
    }
    kit.advance(1s);
    EXPECT_EQ(name(), "home");
}

TEST_F(ScreenNamesTest, StayGoneThroughARecordingAndAnEditThatChangesNoByte) {
    kit.ask(erase_command);
    kit.emulator.loader().reload(load_contents(project("one.toml", "start")));
    EXPECT_EQ(name(), "");
    timeline.start_recording(folder.path() / "a.vks");
    kit.advance(1s);
    timeline.rewind(1ms);
    EXPECT_EQ(name(), "");
}

TEST_F(ScreenNamesTest, AndTheirProjectComeBackAfterAnotherWasOpened) {
    const KitChoice first = kit.emulator.status().choice;
    timeline.snapshot("first");
    kit.emulator.loader().open(load_contents(project("two.toml", "other")), false);
    kit.emulator.loader().reload_failed(kit.emulator.status().choice, "a bad edit");
    EXPECT_EQ(name(), "other");
    timeline.restore("first");
    EXPECT_EQ(name(), "home");
    EXPECT_EQ(kit.emulator.status().choice, first);
    EXPECT_EQ(kit.emulator.status().project_error, "");
}

}  // namespace
}  // namespace vkit::test
