#include <gmock/gmock.h>

#include <random>

#include "core/error.hpp"
#include "media/files.hpp"
#include "scenario/suite.hpp"
#include "support/paths.hpp"
#include "test_requester.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;

class SaveScenario : public testing::Test {
protected:
    Json save(TestRequester& kit) { return kit.call("save_scenario", {{"path", path.string()}}); }
    std::string text() const { return read_text(path, 16 * mebibyte); }

    /// What `vkit test` has to complain of.
    std::string replay() {
        scenario::Suite suite({path}, {false, folder.path() / "pictures"});
        std::string complaints;
        for (const auto& outcome :
             suite.errors().empty() ? suite.run([](const auto&) {}, nullptr) : suite.errors()) {
            complaints += outcome.message + outcome.details;
        }
        return complaints;
    }

    /// The same, with a line added to the set-up, after the memory.
    std::string replay_with(const std::string& line) {
        const std::string saved = text();
        std::string changed = saved;
        write_file(path, changed.insert(changed.find("\n\n", changed.find("blank")), "\n" + line));
        std::string complaints = replay();
        write_file(path, saved);
        return complaints;
    }

    /// A line that changes one byte of what is stored for an address.
    static std::string spoil(const Board& board, int address, std::size_t range, std::size_t byte) {
        const std::vector<StoredPage> pages = board.pages();
        const auto page = std::ranges::find(pages, address, &StoredPage::address);
        const std::size_t offset = page->ranges.at(range).offset + byte;
        return "memory " + hex_number(offset, 5) + " " +
               hex_number(board.storage().at(offset) ^ 1U, 2);
    }

    ScratchFolder folder;
    // Windows has no quotes in names.
    std::filesystem::path path =
        folder.path() /
        (std::filesystem::path::preferred_separator == '/' ? "my #1 \"run\".vks" : "my #1 run.vks");
};

TEST_F(SaveScenario, TheDemoIsShortAndReplaysElsewhere) {
    for (const char* name : {"s02g1", "s0205", "c1603"}) {
        TestRequester kit(TestEmulator::demo(name));
        kit.advance(3s);
        kit.call("click", {{"switch", 1}});
        kit.ask("26 52 58", 4s);
        const Json status = kit.call("status");
        path = folder.path() / name / path.filename();
        std::filesystem::create_directory(path.parent_path());
        EXPECT_LE(save(kit)["lines"], 100) << name;
        EXPECT_EQ(kit.call("status"), status);

        std::filesystem::rename(path.parent_path(), folder.path() / (std::string("moved ") + name));
        path = folder.path() / (std::string("moved ") + name) / path.filename();
        EXPECT_EQ(replay(), "") << name;
    }
}

TEST_F(SaveScenario, FailsInItsFoldsWhenASettingOrAFrameChanges) {
    for (const auto& [name, setting] :
         {std::pair{"s02g1", "timer-unit=0.5ms"}, {"c1603", "timer-scale=1.3"}}) {
        TestRequester kit(TestEmulator::demo(name));
        kit.advance(30ms);
        // A frame from the middle of an animation, which the last screens do not show.
        kit.call("break", {{"spec", "shown"}});
        kit.advance(2s);
        const std::string message = kit.emulator.scheduler().hit().value().message;
        const int frame = std::stoi(message.substr(message.find("shows ") + 6), nullptr, 16);
        kit.call("clear_breakpoints");
        kit.advance(450ms);
        save(kit);
        ASSERT_EQ(replay(), "");

        EXPECT_THAT(replay_with(std::string("set ") + setting), HasSubstr(".inc:")) << name;
        const auto ranges = kit.emulator.board().pages().front().ranges;
        const auto picture = std::ranges::max_element(ranges, {}, &StorageRange::size);
        EXPECT_THAT(replay_with(spoil(kit.emulator.board(), frame, picture - ranges.begin(), 20)),
                    testing::AllOf(HasSubstr(".inc:"), HasSubstr("in 1 pixel")))
            << name;
    }
}

TEST_F(SaveScenario, HoldsTheKitToItsTimingAndItsWarnings) {
    EmulatorOptions options = TestEmulator::blank();
    options.choice.settings = {"boot-time=500ms"};
    TestRequester kit(options);
    kit.advance(1s);
    kit.ask(R"(2D "000a000b")");
    save(kit);
    EXPECT_THAT(text(), HasSubstr("warning lowercase-hex"));
    EXPECT_EQ(replay(), "");
    EXPECT_THAT(replay_with("set boot-time=20ms"), HasSubstr("sooner than"));
    EXPECT_THAT(replay_with("set lowercase-hex=reject"), HasSubstr("6E"));
}

TEST_F(SaveScenario, FollowsAnyMixOfFaultsSnapshotsRewindsAndRestarts) {
    const std::vector<std::string> commands{
        "01", "26 52 58", R"(27 4E "03")", R"(2D "00020001")", "24", image_download(1, 0x5A)};
    const std::vector<std::string> faults{
        "drop:rate=10%", "corrupt:rate=5%",          "bounce",
        "off",           "delay:rate=5%,time=120ms", "unplug:for=30ms"};
    for (unsigned seed = 0; seed < 12; ++seed) {
        std::mt19937 random(seed);
        EmulatorOptions options = TestEmulator::blank(seed % 3 == 0 ? "c1603" : "s02g1");
        options.seed = seed;
        TestRequester kit(options);
        for (int turn = 0; turn < 60; ++turn) {
            const Json name{{"name", std::to_string(random() % 2)}};
            const auto [first, last] = kit.emulator.timeline().rewind_range();
            switch (random() % 12) {
            case 0:
                kit.call("fault", {{"spec", faults[random() % faults.size()]}});
                break;
            case 1:
                kit.call("snapshot", name);
                break;
            case 2:
                error_of<InputError>([&] { kit.call("restore", name); });
                break;
            case 3:
                kit.emulator.timeline().rewind(first + (last - first) * (random() % 5) / 4);
                break;
            case 4:
                kit.call("click", {{"switch", 1 + random() % 2}});
                break;
            case 5:
                turn % 3 == 0 ? kit.call("open", {{"blank", true}, {"settings", {"reboot-ack=no"}}})
                              : kit.call("power_cycle");
                break;
            case 6:
            case 7:
                kit.send(commands[random() % commands.size()]);
                break;
            default:
                kit.advance(Duration(random() % 90'000'000));
            }
        }
        save(kit);
        ASSERT_EQ(replay(), "") << seed << '\n' << text();

        // It is the run that happened, and not only one that agrees with itself.
        TestRequester other;
        other.call("play", {{"path", path.string()}});
        other.call("step_line", {{"count", 1'000'000}});
        EXPECT_EQ(other.emulator.now(), kit.emulator.now()) << seed;
        for (const char* method : {"inspect", "faults", "switches"}) {
            EXPECT_EQ(other.call(method), kit.call(method)) << seed;
        }
        EXPECT_TRUE(other.emulator.board().all_storage() == kit.emulator.board().all_storage())
            << seed;
    }
}

TEST_F(SaveScenario, LeavesOutWhatWasUndoneAndKeepsWhatWasRestored) {
    TestRequester kit;
    kit.boot();
    kit.call("snapshot", {{"name", "booted"}});
    kit.ask(R"(27 4E "03")");
    kit.call("restore", {{"name", "booted"}});
    kit.advance(10ms);
    kit.ask("26 52 58");
    kit.call("rewind", {{"time_ns", 35'000'000}});
    EXPECT_EQ(save(kit)["parts"], 1);
    EXPECT_THAT(text(),
                testing::AllOf(HasSubstr("level 03"), HasSubstr("restore \"booted\"\nat 35ms"),
                               testing::Not(HasSubstr("26 52 58"))));
    EXPECT_TRUE(kit.emulator.timeline().rewound());
}

TEST_F(SaveScenario, DropsOldPartsAndRefusesARunPastTheLimits) {
    TestRequester kit(TestEmulator::blank("spi64x32"));
    for (int part = 0; part < 20; ++part) {
        kit.advance(1ms);
        kit.call("open", {{"blank", true}});
    }
    const Json result = save(kit);
    EXPECT_EQ(result["parts"], 16);
    EXPECT_EQ(result["parts_left_out"], 5);
    const std::string saved = text();

    kit.advance(12h + 1ns);
    EXPECT_THAT(error_of<InputError>([&] { save(kit); }), HasSubstr("more than 12 hours"));
    kit.call("open", {{"blank", true}});
    for (int mebibytes = 0; mebibytes < 16; ++mebibytes) {
        kit.call("snapshot", {{"name", "empty"}});
        kit.emulator.line().send(Bytes(mebibyte), InputSource::script);
        kit.call("restore", {{"name", "empty"}});
    }
    EXPECT_THAT(error_of<InputError>([&] { save(kit); }), HasSubstr("more than 16 MiB"));
    EXPECT_EQ(text(), saved);

    kit.call("open", {{"blank", true}});
    EXPECT_EQ(save(kit)["parts"], 1);
}

TEST_F(SaveScenario, WritesNothingWhereItCannotWriteAll) {
    TestRequester kit(TestEmulator::demo());
    path = folder.path() / "missing" / "a.vks";
    EXPECT_THROW(save(kit), Failure);
    path = folder.path();
    EXPECT_THAT(error_of<InputError>([&] { save(kit); }), HasSubstr("a plain file"));
    EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

TEST_F(SaveScenario, RecordRunCatchesUpWithoutARestart) {
    TestRequester kit;
    kit.boot();
    kit.ask(R"(27 4E "03")");
    kit.send("26 52 58");
    kit.advance(2ms);
    kit.call("record_run", {{"path", path.string()}});
    EXPECT_EQ(kit.emulator.now(), 92ms);
    kit.advance(30ms);
    kit.call("click", {{"switch", 2}});
    kit.call("rewind", {{"time_ns", 160'000'000}});
    kit.call("stop_recording");
    EXPECT_THAT(text(), testing::AllOf(HasSubstr("level 03"), HasSubstr("press 2"),
                                       testing::Not(HasSubstr("release 2"))));
    EXPECT_EQ(replay(), "");
}

}  // namespace
}  // namespace vkit::test
