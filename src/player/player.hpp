#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/traffic_row.hpp"
#include "player/page_payload.hpp"
#include "render/fingers.hpp"
#include "render/panel.hpp"

namespace vkit {

/// Where one key stands. Lengths are in the screen's own pixels.
struct KeySeat {
    int unit = 0;
    /// Within its unit, from 0.
    int position = 0;
    char hotkey = 0;
    /// From the top left corner of the room.
    Rect tile;
    /// What a finger can press, within the tile.
    Rect cap;
    /// Under the tile.
    Rect caption;
};

/// All that a player shows. In a browser, the page's script does these things.
class PlayerView {
public:
    virtual ~PlayerView() = default;

    /// The key is blank until it is painted. Keys count on through the units.
    virtual void seat_key(int index, const KeySeat& seat) = 0;
    /// Only on a bus of several. The frame has room for a heading.
    virtual void seat_unit(int unit, Rect frame) = 0;
    /// Copies `area` of `picture` to (x, y) in the key's tile.
    virtual void paint_key(int index, const Picture& picture, Rect area, int x, int y) = 0;
    /// The project's name for what the key shows, or "".
    virtual void name_key(int index, const std::string& name) = 0;
    virtual void add_row(const TrafficRow& row) = 0;
    virtual void sound(bool on) = 0;
};

/// A kit that a person plays with, with no host. It has no clock: it is told how much time passed.
class Player final : private Observer {
public:
    struct Room {
        int width = 0;
        int height = 0;
        /// The screen's pixels in one CSS pixel.
        float density = 1;
    };

    Player(PagePayload payload, PlayerView& view);

    /// Seats the keys, which the next advance() paints. Returns the height that they take, which is
    /// more than the room's if they would otherwise be too small for a finger.
    int arrange(Room room);
    /// Takes effect at the end of the next advance(). The briefest tap lasts until the kit sees it.
    void hold(int index, bool down) { fingers_.hold(index, Fingers::Source::mouse, down); }
    /// Back to power-up, with every key let go.
    void reset();
    /// Runs the kit and shows what changed. Returns how long it may now be left alone, or nothing
    /// if that is until the next press.
    std::optional<Duration> advance(Duration elapsed);

private:
    void on_event(const Event& event) override;
    void move_fingers();
    void show();
    const std::string& name_of_screen(const Screen& screen) const;

    const PagePayload payload_;
    PlayerView& view_;
    Board board_;
    Fingers fingers_;
    std::optional<Panel> panel_;
    std::vector<std::string> names_shown_;
    bool buzzing_ = false;
};

}  // namespace vkit
