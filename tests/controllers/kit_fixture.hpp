#pragma once

#include <gmock/gmock.h>

#include "support/desk.hpp"

namespace vkit::test {

inline constexpr Colour white{1, 1, 1};
inline constexpr Colour red{1, 0, 0};
inline constexpr Colour green{0, 1, 0};
inline constexpr Colour blue{0, 0, 1};

/// The fields of an attribute block, in the manuals' order.
struct Block {
    int address = 0;
    int end = 0;
    int timer1 = 0;
    int timer2 = 0;
    int press1 = 0;
    int press2 = 0;
    int jump1 = 0;
    int jump2 = 0;
    int on = 0xFF;
    int off = 0xFF;

    std::string digits() const {
        return hex_number(address, 4) + hex_number(end, 4) + hex_number(timer1, 2) +
               hex_number(timer2, 2) + hex_number(press1, 4) + hex_number(press2, 4) +
               hex_number(jump1, 4) + hex_number(jump2, 4) + hex_number(on, 2) + hex_number(off, 2);
    }
};

/// A blank kit that has just booted. The parameter is "s02g1" or "s0205". It reports raw addresses,
/// which are the quicker to read, unless a test chooses otherwise.
class KitTest : public testing::TestWithParam<std::string>, public Desk {
protected:
    static constexpr const char* raw_addresses = "report-address=raw";

    KitTest() : Desk(GetParam(), {raw_addresses}) { boot(); }

    /// Starts again with these settings.
    void use_settings(std::vector<std::string> settings) {
        if (!excludes(settings, raw_addresses)) {
            settings.emplace_back(raw_addresses);
        }
        static_cast<Desk&>(*this) = Desk(GetParam(), settings);
        boot();
    }

    static bool is_s02g1() { return GetParam() == "s02g1"; }
    static std::string selector() { return is_s02g1() ? " 52 " : " 51 "; }
    static std::string level_command() { return is_s02g1() ? "27 4E " : "27 4F "; }
    static int image_bytes() { return is_s02g1() ? 256 : 120; }
    static std::string quote(const std::string& text) { return '"' + text + '"'; }

    /// Command 28, with every byte of the image the same.
    static std::string download_image(int address, std::string_view fill) {
        return "28" + selector() + quote(hex_number(address, 4) + repeated(fill, image_bytes()));
    }
    static std::string download(const Block& block) {
        return "2A" + selector() + quote(block.digits());
    }
    static std::string download_setup(const std::string& start_and_level) {
        return "2A" + selector() + quote("0000" + start_and_level + repeated("00", 11));
    }

    /// Stores the blocks and cycles the power. Returns when the power-up reports have been read.
    void install(std::initializer_list<Block> blocks) {
        for (const Block& block : blocks) {
            ASSERT_EQ(ask(download(block)), "61 79");
        }
        board.power_cycle(log);
        booted = board.now() + 20ms;
        wait_until(booted + 3400us);
        read();
    }

    /// What the kit sends from now until `time` after the end of its boot.
    std::string until(Duration time) {
        wait_until(booted + time);
        return read();
    }

    /// The number of dark pixels, once a refreshed display has had time to show them.
    int dark_pixels(int number) {
        wait(13ms);
        int count = 0;
        for (const std::string& row : screen(number).pixels.text_rows()) {
            count += static_cast<int>(std::ranges::count(row, '#'));
        }
        return count;
    }
    static int all_pixels() { return is_s02g1() ? 64 * 32 : 36 * 24; }

    Time booted = 20ms;
};

#define VKIT_ON_BOTH_KITS(Suite)                                             \
    INSTANTIATE_TEST_SUITE_P(Kits, Suite, testing::Values("s02g1", "s0205"), \
                             [](const auto& kit) { return kit.param; })

}  // namespace vkit::test
