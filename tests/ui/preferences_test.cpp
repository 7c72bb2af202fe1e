#include "ui/model/preferences.hpp"

#include <gmock/gmock.h>

#include "core/error.hpp"
#include "support/paths.hpp"

namespace vkit::ui {
namespace {

Preferences all_changed() {
    return {.width = 1500,
            .height = 900,
            .panel_percent = 60,
            .tools_below = true,
            .zoom_percent = 120,
            .muted = true,
            .tab = "Flow",
            .filter = {.commands = false, .replies = false, .reports = false, .animation = true}};
}

TEST(Preferences, VersionOneOpensWhole) {
    EXPECT_EQ(load_preferences(test::source_path("tests/fixtures/window/v1.conf")), all_changed());
}

TEST(Preferences, ComeBackFromAFolderThatDidNotExist) {
    const test::ScratchFolder folder;
    const auto path = folder.path() / "config/vkit/window.conf";
    EXPECT_EQ(load_preferences(path), Preferences{});
    save_preferences(path, all_changed());
    EXPECT_EQ(load_preferences(path), all_changed());
}

TEST(Preferences, SurviveEditingByHand) {
    const test::ScratchFolder folder;
    const Preferences loaded = load_preferences(folder.write(
        "window.conf",
        "\xEF\xBB\xBFmuted=yes\r\nwidth = wide\r\nzoom-percent = 9000\r\n\r\ncolour = red\r\n"
        "height = 99999999999999\r\nshow-replies = perhaps\r\npanel-percent = \"60\""));
    EXPECT_EQ(loaded, (Preferences{.panel_percent = 60, .zoom_percent = 300, .muted = true}));
}

TEST(Preferences, ALaterVersionIsRefused) {
    const test::ScratchFolder folder;
    EXPECT_THAT([&] { load_preferences(folder.write("window.conf", "version = 2\n")); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("version 2")));
}

TEST(Preferences, AFolderThatCannotBeMadeIsAnError) {
    const test::ScratchFolder folder;
    EXPECT_THROW(save_preferences(folder.write("file", "") / "vkit/window.conf", {}), Failure);
}

}  // namespace
}  // namespace vkit::ui
