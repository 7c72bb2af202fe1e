#include "player/player.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <map>

#include "support/desk.hpp"

namespace vkit::test {
namespace {

using testing::ElementsAre;

struct KeptView : PlayerView {
    void seat_key(int index, const KeySeat& seat) override {
        seats[index] = seat;
        tiles[index] = Picture(seat.tile.width, seat.tile.height);
    }
    void seat_unit(int /*unit*/, Rect /*frame*/) override { ++frames; }
    void paint_key(int index, const Picture& picture, Rect area, int x, int y) override {
        ++paints;
        for (int row = 0; row < area.height; ++row) {
            std::copy_n(&picture.at(area.x, area.y + row), area.width,
                        &tiles[index].at(x, y + row));
        }
    }
    void name_key(int /*index*/, const std::string& /*name*/) override {}
    void add_row(const TrafficRow& row) override { said.push_back(to_hex(row.wire).substr(0, 2)); }
    void sound(bool on) override { sounds.push_back(on); }

    std::map<int, KeySeat> seats;
    std::map<int, Picture> tiles;
    int frames = 0;
    int paints = 0;
    /// The first byte of each row.
    std::vector<std::string> said;
    std::vector<bool> sounds;
};

/// Wakes the player only when it asks, until it would sleep for long.
void play_until_at_rest(Player& player) {
    Duration rest = 0s;
    for (int wakes = 0; rest < 10s && wakes < 100; ++wakes) {
        rest = player.advance(rest).value_or(10s);
    }
    ASSERT_GE(rest, 10s) << "it never rests";
}

constexpr Player::Room phone_room{390, 660};

TEST(Player, EveryKitComesToRest) {
    for (const ControllerSpec& spec : all_controllers()) {
        KeptView view;
        Player player({Board(spec.kits.front()), {}}, view);
        player.arrange({200, 200});
        play_until_at_rest(player);
        view.paints = 0;
        player.advance(10s);
        EXPECT_EQ(view.paints, 0) << spec.title;
    }
}

TEST(Player, TheKitSeesATapThatTookNoTime) {
    KeptView view;
    Player player({Desk("s02g1").board, {}}, view);
    play_until_at_rest(player);
    view.said.clear();
    player.hold(1, true);
    player.hold(1, false);
    play_until_at_rest(player);
    std::erase_if(view.said, [](const std::string& code) { return code[0] == 'F'; });
    EXPECT_THAT(view.said, ElementsAre("82", "C2"));
}

TEST(Player, ResetLetsGoAndBootsAgain) {
    KeptView view;
    Player player({Desk("s02g1").board, {}}, view);
    player.arrange({200, 200});
    play_until_at_rest(player);
    const KeptView booted = view;
    player.hold(0, true);
    play_until_at_rest(player);
    EXPECT_FALSE(view.tiles == booted.tiles);

    view.said.clear();
    player.reset();
    play_until_at_rest(player);
    EXPECT_TRUE(view.tiles == booted.tiles);
    EXPECT_EQ(view.said, booted.said);
}

TEST(Player, EveryKeyIsLargeEnoughForAFingerOnAPhone) {
    for (const char* setting : {"layout=4x4", "layout=1x16", "layout=16x1", "units=8"}) {
        KeptView view;
        Player player({Desk("c1603", {setting}).board, {}}, view);
        const int height = player.arrange(phone_room);
        EXPECT_EQ(height > phone_room.height, view.frames == 8) << setting;
        for (const auto& [index, seat] : view.seats) {
            EXPECT_GE(seat.cap.width, 44) << setting;
            EXPECT_GE(std::min(seat.tile.x, seat.tile.y), 0) << setting;
            EXPECT_LE(seat.tile.x + seat.tile.width, phone_room.width) << setting;
            EXPECT_LE(seat.tile.y + seat.tile.height, height) << setting;
        }
    }
}

TEST(Player, TakesARoomOfNoSize) {
    KeptView view;
    Player player({Desk("c1603", {"units=2"}).board, {}}, view);
    player.arrange({0, -16});
    player.advance(0s);
    EXPECT_EQ(view.paints, 32);
}

}  // namespace
}  // namespace vkit::test
