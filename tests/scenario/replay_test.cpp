#include <bitset>
#include <random>

#include "emulator/recorder.hpp"
#include "harness.hpp"
#include "media/files.hpp"

namespace vkit::scenario {
namespace {

/// Drives a board and a recorder as the live session does.
class Replay : public ScenarioTest {
protected:
    static FaultyBoard demo_hardware(std::string_view name) {
        const Kit& kit = find_kit(name);
        return FaultyBoard(Board(kit, {}, demo_storage(kit)), 7);
    }

    void start(FaultyBoard fresh) {
        hardware = std::move(fresh);
        held.reset();
        recorder.emplace(path, *hardware);
    }

    void pass(Duration time) { hardware->run_until(hardware->now() + time, *recorder); }

    void apply(const Input& input) {
        hardware->check(input);
        recorder->on_input(*hardware, input);
        hardware->apply(input, *recorder);
    }

    void play_at_random(int inputs) {
        const std::vector<std::string> commands{
            "01",    "26 52 58",    R"(27 4E "03")", R"(2D "00020001")", R"(2B 51 "0001")",
            "40 C3", "26 52 66 58", "24 01"};
        for (int i = 0; i < inputs; ++i) {
            pass(Duration{random() % (i % 8 == 0 ? 2'500'000'000 : 30'000'000)});
            if (random() % 3 == 0) {
                const auto index = static_cast<int>(random() % hardware->board().switch_count());
                apply(input::Touch{index, held.flip(index)[index]});
            } else {
                apply(input::Send{parse_bytes(commands[random() % commands.size()])});
            }
        }
    }

    std::string replay() {
        recorder->finish(*hardware);
        return complaints(run_path(path));
    }

    std::string text() const { return read_text(path, 16 * mebibyte); }

    std::filesystem::path path = folder.path() / "run.vks";
    std::optional<FaultyBoard> hardware;
    std::optional<Recorder> recorder;
    std::bitset<64> held;
    std::mt19937 random{1};
};

TEST_F(Replay, ARunWithFaultsOnEveryKit) {
    for (const char* kit : {"s02g1", "IS-ENG-KIT-5-BC", "c1603", "spi64x32"}) {
        FaultyBoard fresh = demo_hardware(kit);
        Observer nobody;
        fresh.apply(parse_fault("corrupt:rate=5%"), nobody);
        start(fresh);
        for (const char* spec : {"drop:rate=5%", "delay:rate=5%,time=120ms", "bounce",
                                 "unplug:for=30ms", "power-loss:after=5ms,for=1ms"}) {
            play_at_random(12);
            apply(parse_fault(spec));
        }
        apply(input::PowerCycle{});
        play_at_random(12);
        EXPECT_EQ(replay(), "") << kit;
    }
}

TEST_F(Replay, FailsWithAnotherSeedOrOtherMemory) {
    start(demo_hardware("s02g1"));
    pass(30ms);
    apply(parse_fault("corrupt:rate=20%"));
    play_at_random(20);
    ASSERT_EQ(replay(), "");
    for (const auto& [from, to] : {std::pair{"seed 7", "seed 8"}, {"memory 80", "memory 90"}}) {
        std::string changed = text();
        changed.replace(changed.find(from), std::string_view(from).size(), to);
        EXPECT_EQ(run(changed).status, Outcome::Status::failed) << to;
    }
}

TEST_F(Replay, IsReadable) {
    start(FaultyBoard(Board(find_kit("s0205"), {.reboot_ack = false})));
    pass(50ms);
    apply(input::Send{parse_bytes(R"(2D "00000001")")});
    pass(50ms);
    EXPECT_EQ(replay(), "");
    EXPECT_THAT(text(), HasSubstr("kit s0205\nset reboot-ack=no\nblank\n\n"
                                  "expect 11 FF \"0001\" FE \"0002\"   # "));
    EXPECT_THAT(text(), HasSubstr("\nat 50ms\nsend 2D \"00000001\"\nexpect 61 6E   "));
    EXPECT_THAT(text(), HasSubstr("\nwarning bad-data   "));
    EXPECT_THAT(text(), HasSubstr("\nbacklight 2 white\ncontrast 2 4\n"));
}

TEST_F(Replay, HoldsTheMemoryOfEveryUnit) {
    const Kit& kit = find_kit("c1603");
    start(FaultyBoard(Board(kit, {.units = 2}, {demo_storage(kit)[0], demo_storage(kit)[0]})));
    play_at_random(8);
    EXPECT_EQ(replay(), "");
    EXPECT_THAT(text(), HasSubstr("memory unit 2 "));
}

TEST_F(Replay, StartsInMidRunFromARestart) {
    FaultyBoard running = demo_hardware("s02g1");
    Observer nobody;
    running.apply(parse_fault("drop:rate=10%"), nobody);
    running.run_until(1s, nobody);
    EXPECT_THROW(start(running), Failure);
    start(running.restarted());
    play_at_random(10);
    EXPECT_EQ(replay(), "");
    EXPECT_THAT(text(), HasSubstr("fault drop:rate=10%\n"));
}

TEST_F(Replay, FollowsSnapshotsRewindsAndReloads) {
    start(demo_hardware("s02g1"));
    play_at_random(5);
    const std::string name = "a \"name\" # with\nanything";
    recorder->snapshot(*hardware, name);
    const FaultyBoard saved = *hardware;
    play_at_random(5);
    recorder->restore(*hardware, name);
    hardware = saved;

    play_at_random(5);
    pass(700us);
    const auto [earlier, mark] = std::pair(*hardware, recorder->mark());
    apply(input::Send{parse_bytes(R"("UNDONE")")});
    play_at_random(40);
    recorder->rewind(*hardware, mark);
    hardware = earlier;
    play_at_random(5);

    const FaultyBoard reloaded = demo_hardware("s0205");
    recorder->replace(*hardware, reloaded);
    hardware = reloaded;
    play_at_random(5);
    EXPECT_TRUE(recorder->following());
    EXPECT_EQ(replay(), "");
    EXPECT_EQ(run_path(path).size(), 2U);
    EXPECT_THAT(text(), testing::Not(HasSubstr("UNDONE")));
}

TEST_F(Replay, EndsWholeWhereItCannotFollow) {
    start(demo_hardware("s02g1"));
    play_at_random(5);
    recorder->rewind(*hardware, {});
    EXPECT_FALSE(recorder->following());
    hardware = demo_hardware("s0205");
    play_at_random(5);
    EXPECT_EQ(replay(), "");
}

TEST_F(Replay, WhatWasFlushedRunsWithoutAFinish) {
    start(demo_hardware("s02g1"));
    play_at_random(10);
    recorder->flush();
    EXPECT_EQ(complaints(run_path(path)), "");
}

TEST_F(Replay, AFailedWriteIsReported) {
    for (const auto& [file, cause] :
         {std::pair{"/dev/full", "No space left"}, {"/dev/null/run.vks", "Not a directory"}}) {
        path = file;
        EXPECT_THAT([&] { start(demo_hardware("s02g1")); },
                    testing::ThrowsMessage<Failure>(HasSubstr(cause)));
    }
}

}  // namespace
}  // namespace vkit::scenario
