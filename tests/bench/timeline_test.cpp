#include <gmock/gmock.h>

#include "core/error.hpp"
#include "media/files.hpp"
#include "support/desk.hpp"
#include "support/paths.hpp"
#include "test_bench.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;

constexpr const char* erase_command = "21 55 AA 52 52";

void click(TestBench& kit, int index) {
    for (const bool closed : {true, false}) {
        kit.bench.timeline().apply(input::Touch{index, closed});
        kit.advance(50ms);
    }
}

auto whole_state(const Bench& bench) {
    std::string inside;
    for (const PropertyGroup& group : bench.board().inspect()) {
        for (const Property& property : group.properties) {
            inside += property.value + "\n";
        }
    }
    return std::tuple(bench.now(), bench.board().screen(0), bench.board().screen(1), inside);
}

TEST(Rewind, ReachesEveryMomentOfTheLastMinuteInAnyOrder) {
    TestBench kit(TestBench::demo());
    std::vector<decltype(whole_state(kit.bench))> states;
    for (int i = 0; i < 40; ++i) {
        click(kit, i % 2);
        kit.send("27 4E \"0" + std::to_string(i % 8) + '"');
        kit.advance(2'345'678us);
        states.push_back(whole_state(kit.bench));
        kit.advance(1ms);
    }
    for (const int index : {20, 39, 16, 31, 17}) {
        kit.bench.timeline().rewind(std::get<Time>(states[index]));
        EXPECT_EQ(whole_state(kit.bench), states[index]) << index;
    }
    EXPECT_THROW(kit.bench.timeline().rewind(std::get<Time>(states[0])), InputError);
}

TEST(Rewind, ReachesTheLastMinuteOfALongRun) {
    TestBench plain(TestBench::demo("c1603"));
    TestBench kit(TestBench::demo("c1603"));
    plain.advance(59min);
    kit.advance(1h);
    kit.bench.timeline().rewind(59min);
    EXPECT_EQ(whole_state(kit.bench), whole_state(plain.bench));
}

TEST(Rewind, WorksInARunThatIsTooLongToSave) {
    TestBench kit;
    Timeline& timeline = kit.bench.timeline();
    timeline.snapshot("start");
    for (std::size_t sent = 0; sent < Chronicle::capacity; sent += mebibyte) {
        kit.bench.line().send(Bytes(mebibyte), InputSource::script);
        timeline.restore("start");
    }
    EXPECT_THROW(timeline.story(), InputError);

    std::vector<decltype(whole_state(kit.bench))> states;
    for (int i = 0; i < 30; ++i) {
        click(kit, i % 2);
        kit.ask(repeated("01 ", i) + "27 4E \"0" + std::to_string(i % 8) + '"', 4s);
        states.push_back(whole_state(kit.bench));
        kit.advance(1ms);
    }
    for (const int index : {20, 29, 16, 25}) {
        timeline.rewind(std::get<Time>(states[index]));
        EXPECT_EQ(whole_state(kit.bench), states[index]) << index;
    }
    kit.ask("24", 1s);
    timeline.rewind(std::get<Time>(states[24]));
    EXPECT_EQ(whole_state(kit.bench), states[24]);
}

TEST(Rewind, ForgetsTheFutureOnceTheKitRuns) {
    TestBench kit;
    Timeline& timeline = kit.bench.timeline();
    kit.advance(1s);
    click(kit, 0);
    kit.read();
    timeline.rewind(500ms);
    EXPECT_EQ(timeline.rewind_range().second, 1100ms);
    kit.advance(100ms);
    EXPECT_EQ(timeline.rewind_range().second, 600ms);
    kit.advance(1s);
    timeline.rewind(1040ms);
    EXPECT_FALSE(kit.bench.board().screen(0).pressed);
    EXPECT_EQ(kit.read(), "");
}

TEST(Snapshot, BringsBackMemoryAndClock) {
    TestBench kit;
    Timeline& timeline = kit.bench.timeline();
    kit.boot();
    timeline.snapshot("clean");
    kit.ask(image_download(1, 0x00));
    EXPECT_EQ(kit.bench.board().storage().at(256), 0x00);

    timeline.restore("clean");
    EXPECT_EQ(kit.bench.board().storage().at(256), 0xFF);
    EXPECT_EQ(kit.bench.now(), 30ms);
    EXPECT_THAT(error_of<InputError>([&] { timeline.restore("clan"); }),
                HasSubstr("did you mean 'clean'"));
    timeline.delete_snapshot("clean");
    EXPECT_THROW(timeline.restore("clean"), InputError);
}

TEST(Snapshot, EndsARecordingThatDoesNotHoldIt) {
    const ScratchFolder folder;
    TestBench kit;
    kit.bench.timeline().start_recording(folder.path() / "a.vks");
    kit.advance(1s);
    kit.bench.timeline().stop_recording();
    kit.bench.timeline().snapshot("late");
    kit.bench.timeline().start_recording(folder.path() / "b.vks");
    kit.bench.timeline().restore("late");
    EXPECT_THAT(kit.rows->meanings(TrafficRow::Kind::error),
                testing::ElementsAre(HasSubstr("b.vks ends here")));
    EXPECT_EQ(kit.bench.status().recording, "");
}

class ScreenNamesTest : public testing::Test {
protected:
    ScreenNamesTest() { kit.boot(); }

    std::string name() const { return kit.bench.moment().screen_name(1); }

    KitChoice project(const char* file, const std::string& screen) const {
        return {.sources = {folder.write(file, "[screen." + screen + "]\ntext = 'A'\n")}};
    }

    ScratchFolder folder;
    TestBench kit{{.choice = project("one.toml", "home"), .pace = {.paused = true}}};
    Timeline& timeline = kit.bench.timeline();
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
    kit.bench.loader().reload(load_contents(project("one.toml", "start")));
    EXPECT_EQ(name(), "");
    timeline.start_recording(folder.path() / "a.vks");
    kit.advance(1s);
    timeline.rewind(1ms);
    EXPECT_EQ(name(), "");
}

TEST_F(ScreenNamesTest, AndTheirProjectComeBackAfterAnotherWasOpened) {
    const KitChoice first = kit.bench.status().choice;
    timeline.snapshot("first");
    kit.bench.loader().open(load_contents(project("two.toml", "other")), false);
    kit.bench.loader().reload_failed(kit.bench.status().choice, "a bad edit");
    EXPECT_EQ(name(), "other");
    timeline.restore("first");
    EXPECT_EQ(name(), "home");
    EXPECT_EQ(kit.bench.status().choice, first);
    EXPECT_EQ(kit.bench.status().project_error, "");
}

}  // namespace
}  // namespace vkit::test
