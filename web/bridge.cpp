// The player as a WebAssembly module. bridge.ts is the other side of every function here.
#include <chrono>
#include <limits>
#include <optional>

#include "player/player.hpp"
#include "ranges_fallback.hpp"

#ifdef __wasm__
#define FROM_PAGE(name) __attribute__((import_module("page"), import_name(#name)))
#define TO_PAGE(name) __attribute__((export_name(#name)))
#else
#define FROM_PAGE(name)
#define TO_PAGE(name)
#endif

using vkit::Rect;

extern "C" {

FROM_PAGE(seatKey)
void page_seat_key(int index, int unit, int position, int hotkey, const Rect* tile, const Rect* cap,
                   const Rect* caption);
FROM_PAGE(seatUnit) void page_seat_unit(int unit, const Rect* frame);
FROM_PAGE(paintKey)
void page_paint_key(int index, const vkit::Rgba* first, int stride, const Rect* area);
FROM_PAGE(nameKey) void page_name_key(int index, const char* name);
FROM_PAGE(addRow)
void page_add_row(double seconds, int unit, const char* kind, const char* wire,
                  const char* meaning);
FROM_PAGE(sound) void page_sound(bool on);
}

namespace {

using Milliseconds = std::chrono::duration<double, std::milli>;

class PageView final : public vkit::PlayerView {
public:
    void seat_key(int index, const vkit::KeySeat& seat) override {
        page_seat_key(index, seat.unit, seat.position, seat.hotkey, &seat.tile, &seat.cap,
                      &seat.caption);
    }

    void seat_unit(int unit, Rect frame) override { page_seat_unit(unit, &frame); }

    void paint_key(int index, const vkit::Picture& picture, Rect area, int x, int y) override {
        const Rect target{x, y, area.width, area.height};
        page_paint_key(index, &picture.at(area.x, area.y), picture.width, &target);
    }

    void name_key(int index, const std::string& name) override {
        page_name_key(index, name.c_str());
    }

    void add_row(const vkit::TrafficRow& row) override {
        const std::string code = row.code ? std::string(name_of(*row.code)) + ": " : "";
        page_add_row(std::chrono::duration<double>(row.time).count(), row.unit,
                     std::string(name_of(row.kind)).c_str(), vkit::wire_text(row.wire).c_str(),
                     (code + row.meaning).c_str());
    }

    void sound(bool on) override { page_sound(on); }
};

vkit::Bytes packed;
PageView view;
std::optional<vkit::Player> player;

}  // namespace

extern "C" {

TO_PAGE(roomForKit) vkit::Byte* player_room_for_kit(int size) {
    packed.resize(size);
    return packed.data();
}

TO_PAGE(start) void player_start() {
    player.emplace(vkit::unpack_payload(packed), view);
    packed = vkit::Bytes();
}

TO_PAGE(arrange) int player_arrange(int width, int height, float density) {
    return player->arrange({width, height, density});
}

TO_PAGE(hold) void player_hold(int index, bool down) {
    player->hold(index, down);
}

TO_PAGE(reset) void player_reset() {
    player->reset();
}

TO_PAGE(advance) double player_advance(double elapsed_ms) {
    const auto rest = player->advance(std::chrono::round<vkit::Duration>(Milliseconds(elapsed_ms)));
    return rest ? Milliseconds(*rest).count() : std::numeric_limits<double>::infinity();
}
}
