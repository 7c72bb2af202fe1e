#include "emulator/flash_file.hpp"

#include <gmock/gmock.h>

#include "core/error.hpp"
#include "support/desk.hpp"
#include "support/paths.hpp"
#include "test_emulator.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;

class FlashFileTest : public testing::Test {
protected:
    std::string content() const {
        const Bytes bytes = read_file(path, 4 * mebibyte);
        return {bytes.begin(), bytes.end()};
    }

    std::string sound_content() const {
        FlashFile::create(path, blank);
        return content();
    }

    /// Why a file of `bytes` is refused. It must come through untouched.
    std::string refusal(const std::string& bytes) const {
        folder.write("kit.flash", bytes);
        std::string why = error_of<InputError>([&] { FlashFile::open(path, blank); });
        EXPECT_TRUE(content() == bytes);
        EXPECT_THAT(why, HasSubstr("kit.flash"));
        return why;
    }

    EmulatorOptions with_flash() const {
        EmulatorOptions options = TestEmulator::blank();
        options.flash = path;
        return options;
    }

    EmulatorOptions with_project(std::string_view text) const {
        EmulatorOptions options = with_flash();
        options.choice = {.sources = {folder.write(
                              "menu.toml", "[screen.a]\ntext = '" + std::string(text) + "'\n")}};
        return options;
    }

    ScratchFolder folder;
    std::filesystem::path path = folder.path() / "kit.flash";
    Board blank{find_kit("s02g1")};
};

std::string with_replaced(std::string text, std::string_view old, std::string_view replacement) {
    return text.replace(text.find(old), old.size(), replacement);
}

TEST_F(FlashFileTest, IsAPageOfHeaderAndThenTheMemory) {
    std::string expected = "vkit flash\nversion 1\ncontroller s02g1\nunits 1\nunit-size 1048576\n";
    expected.resize(4096, '\0');
    expected.append(1048576, '\xFF');
    EXPECT_TRUE(sound_content() == expected);
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST_F(FlashFileTest, KeepsWritesAndErases) {
    Desk desk("s02g1");
    desk.boot();
    for (const std::string& command :
         {image_download(0x7FF, 0x5A), std::string("21 55 AA 52 52")}) {
        auto file = FlashFile::open(path, blank);
        ASSERT_EQ(desk.ask(command), "61 79");
        (file ? std::move(*file) : FlashFile::create(path, blank)).save(desk.board);
        EXPECT_TRUE(FlashFile::open(path, blank)->storage() == desk.board.all_storage());
    }
}

TEST_F(FlashFileTest, KeepsEachUnitOfABus) {
    const Board bus(find_kit("c1603"), {.units = 3});
    std::vector<Memory> storage = bus.all_storage();
    storage[1].set(5000, 0x11);
    storage[2].set(5000, 0x22);
    FlashFile::create(path, bus).save(Board(bus.kit(), bus.settings(), storage));
    EXPECT_TRUE(FlashFile::open(path, bus)->storage() == storage);
    EXPECT_THAT(error_of<InputError>([&] { FlashFile::open(path, Board(bus.kit())); }),
                HasSubstr("--set units=3"));
}

TEST_F(FlashFileTest, RefusesWhatDoesNotFitAndLeavesItAlone) {
    const std::string sound = sound_content();
    for (const std::size_t size : {0, 4, 30, 4095, 4096, 500'000}) {
        EXPECT_THAT(refusal(sound.substr(0, size)), HasSubstr("truncated")) << size;
    }
    EXPECT_THAT(refusal(sound + "x"), HasSubstr("too long"));
    EXPECT_THAT(refusal("Dear diary\n"), HasSubstr("not a flash file"));
    EXPECT_THAT(refusal(with_replaced(sound, "version 1", "version 2")), HasSubstr("a later vkit"));
    EXPECT_THAT(refusal("vkit flash\nversion 7\n"), HasSubstr("version 7"));
    EXPECT_THAT(refusal(with_replaced(sound, "s02g1", "s0205")), HasSubstr("made for s0205"));
    EXPECT_THAT(refusal(with_replaced(sound, "units 1", "units x")), HasSubstr("damaged"));
    EXPECT_THAT(refusal(with_replaced(sound, "1048576", "9999999")), HasSubstr("damaged"));
}

TEST_F(FlashFileTest, RefusesAFileInUseAFolderAndAKitWithNoMemory) {
    const auto why = [](const std::filesystem::path& file, const Board& board) {
        return error_of<InputError>([&] { FlashFile::open(file, board); });
    };
    const FlashFile held = FlashFile::create(path, blank);
    EXPECT_THAT(why(path, blank), HasSubstr("in use by another vkit"));
    EXPECT_THAT(why(folder.path(), blank), HasSubstr("folder"));
    EXPECT_THAT(why(path, Board(find_kit("spi64x32"))), HasSubstr("no memory"));
}

TEST_F(FlashFileTest, IsNeverCreatedOverAFileThatHasAppeared) {
    folder.write("kit.flash", "mine");
    EXPECT_THROW(FlashFile::create(path, blank), InputError);
    EXPECT_EQ(content(), "mine");
}

TEST_F(FlashFileTest, ThatWasDeletedInMidRunIsReported) {
    const FlashFile file = FlashFile::create(path, blank);
    std::filesystem::remove(path);
    EXPECT_THAT(error_of<Failure>([&] { file.sync(); }), HasSubstr("deleted"));
}

TEST_F(FlashFileTest, HoldsAnImageBeforeTheHostGetsIts79) {
    TestEmulator kit(with_flash());
    kit.boot();
    std::string at_acknowledgement;
    kit.cable.on_write = [&](ByteSpan bytes) {
        if (std::ranges::count(bytes, 0x79) > 0) {
            at_acknowledgement = content().substr(4096 + 0x12 * 256, 256);
        }
    };
    kit.ask(image_download(0x12, 'A'));
    EXPECT_EQ(at_acknowledgement, std::string(256, 'A'));
}

TEST_F(FlashFileTest, IsNotChangedByAGlanceAtThePast) {
    TestEmulator kit(with_flash());
    kit.boot();
    kit.ask(image_download(1, 'A'));
    kit.emulator.timeline().rewind(0ns);
    kit.emulator.flush();
    kit.emulator.finish();
    EXPECT_EQ(content()[4096 + 256], 'A');
}

TEST_F(FlashFileTest, OutranksAProjectUnlessToldOtherwise) {
    const std::string before = sound_content();
    EmulatorOptions options = with_project("ONE");
    {
        TestEmulator kit(options);
        kit.boot();
        EXPECT_THAT(kit.emulator.status().project_error, HasSubstr("--overwrite-flash"));
        EXPECT_THROW(kit.emulator.loader().reload(load_contents(with_project("TWO").choice)),
                     InputError);
        EXPECT_THROW(kit.emulator.loader().open(load_contents({}), false), InputError);
        EXPECT_TRUE(content() == before);
    }
    options.overwrite_flash = true;
    TestEmulator(options).boot();
    EXPECT_FALSE(content() == before);
}

TEST_F(FlashFileTest, ThatThisRunMadeFollowsEditsUntilAHostWritesToIt) {
    TestEmulator kit(with_project("ONE"));
    const std::string first = content();
    kit.emulator.loader().reload(load_contents(with_project("TWO").choice));
    kit.boot();
    EXPECT_FALSE(content() == first);

    kit.ask(image_download(0x100, 0));
    EXPECT_THROW(kit.emulator.loader().reload(load_contents(with_project("THREE").choice)),
                 InputError);
}

TEST_F(FlashFileTest, ThatWasTheUsersIsGuardedAgainAfterARestore) {
    sound_content();
    TestEmulator kit(with_project("ONE"));
    kit.emulator.timeline().snapshot("theirs");
    kit.emulator.loader().open(load_contents(with_project("ONE").choice), true);
    EXPECT_EQ(kit.emulator.status().project_error, "");
    kit.emulator.timeline().restore("theirs");
    EXPECT_THAT(kit.emulator.status().project_error, HasSubstr("--overwrite-flash"));
    EXPECT_EQ(kit.emulator.state().screen_name(1), "");
    EXPECT_THROW(kit.emulator.loader().open(load_contents({}), false), InputError);
}

}  // namespace
}  // namespace vkit::test
