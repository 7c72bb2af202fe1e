#include "player/player.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "render/hotkeys.hpp"
#include "render/key_places.hpp"

namespace vkit {
namespace {

// CSS pixels.
constexpr float fingertip_tile = 60;
constexpr float caption_strip = 12;
constexpr float unit_heading = 24;
constexpr float strip_gap = 12;

/// Pixels per millimetre. Beyond it a key takes longer to paint than a frame lasts.
constexpr float finest_scale = 28;

Rect whole_pixels_of(const KeyPlaces::Place& place) {
    const auto whole = [](float length) { return static_cast<int>(std::lround(length)); };
    return {whole(place.x), whole(place.y), whole(place.width), whole(place.height)};
}

/// Makes the room taller if its keys would be cramped. A page that must scroll anyway has no cause
/// to stop at the least size.
KeyPlaces::Needs tall_enough(KeyPlaces::Needs needs) {
    const float roomy = 1.5F * needs.legible;
    KeyPlaces::Needs endless = needs;
    endless.height = static_cast<float>(needs.units * needs.keys) * roomy * 2;
    const float widest = KeyPlaces(endless).tile(0).width;
    if (KeyPlaces(needs).tile(0).width >= std::min(needs.legible, widest)) {
        return needs;
    }
    while (KeyPlaces(needs).tile(0).width < std::min(roomy, widest) &&
           needs.height < endless.height) {
        needs.height += needs.gap;
    }
    return needs;
}

struct RowWatch : Observer {
    void on_event(const Event& event) override { seen = seen || makes_row(event); }

    bool seen = false;
};

/// When there may next be something to see or hear. Many of a board's deadlines bring nothing, such
/// as the turns of a backlight whose two colours are the same, so a copy runs ahead.
Time next_news(const Board& board) {
    constexpr int most_deadlines = 400;
    const std::vector<Screen> shown = screens_of(board);
    Board scout = board;
    RowWatch rows;
    for (int count = 0; count < most_deadlines && scout.next_deadline() != never; ++count) {
        scout.run_until(scout.next_deadline(), rows);
        if (rows.seen || scout.buzzing() != board.buzzing() || screens_of(scout) != shown) {
            return scout.now();
        }
    }
    return scout.next_deadline();
}

}  // namespace

Player::Player(PagePayload payload, PlayerView& view)
    : payload_(std::move(payload)),
      view_(view),
      board_(payload_.board),
      names_shown_(board_.switch_count()) {}

int Player::arrange(Room room) {
    const PanelLayout layout = PanelLayout::of(board_);
    const Millimetres cell = layout.tile_size();
    const float largest_scale = std::min(layout.default_scale() * room.density, finest_scale);
    const int keys = board_.switches_per_unit();
    const KeyPlaces::Needs needs =
        tall_enough({.units = layout.units,
                     .keys = keys,
                     .columns = layout.columns,
                     .width = static_cast<float>(room.width),
                     .height = static_cast<float>(room.height),
                     .tile_shape = cell.width / cell.height,
                     .legible = std::round(fingertip_tile * room.density),
                     .largest = std::ceil(cell.width * largest_scale),
                     .caption_height = std::round(caption_strip * room.density),
                     // Never beside a key.
                     .least_caption_width = static_cast<float>(room.width),
                     .heading = layout.units > 1 ? std::round(unit_heading * room.density) : 0,
                     .gap = std::ceil(strip_gap * room.density)});
    const KeyPlaces places(needs);

    // Half a pixel more, so that rounding down gives the very width.
    const float scale = std::min((places.tile(0).width + 0.5F) / cell.width, largest_scale);
    panel_.reset();  // first, so that there are never two in memory
    panel_.emplace(PanelLayout::square_of(board_), scale);

    const Hotkeys hotkeys(keys, layout.columns);
    for (int index = 0; index < board_.switch_count(); ++index) {
        const Rect place = whole_pixels_of(places.tile(index));
        const Rect tile = panel_->tile_rect(index);
        const Rect cap = panel_->key_rect(index);
        view_.seat_key(index, {.unit = index / keys,
                               .position = index % keys,
                               .hotkey = hotkeys.key_of(index % keys),
                               .tile = {place.x, place.y, tile.width, tile.height},
                               .cap = {cap.x - tile.x, cap.y - tile.y, cap.width, cap.height},
                               .caption = whole_pixels_of(places.caption(index))});
    }
    for (int unit = 0; layout.units > 1 && unit < layout.units; ++unit) {
        view_.seat_unit(unit, whole_pixels_of(places.unit(unit)));
    }
    return static_cast<int>(needs.height);
}

void Player::reset() {
    board_ = payload_.board;
    fingers_ = {};
}

std::optional<Duration> Player::advance(Duration elapsed) {
    board_.run_until(board_.now() + elapsed, *this);
    move_fingers();
    show();
    const Time settled = board_.now() + Fingers::shortest_state(board_.firmware().scan_period);
    const Time next = std::min(next_news(board_), fingers_.busy() ? settled : never);
    return next == never ? std::nullopt : std::optional(next - board_.now());
}

void Player::on_event(const Event& event) {
    if (makes_row(event)) {
        view_.add_row(row_of(event));
    }
}

void Player::move_fingers() {
    // The last round finds no change, and tells the fingers when the ones before it were made.
    for (bool moved = true; std::exchange(moved, false);) {
        for (const Fingers::Change& change :
             fingers_.take_changes(board_.now(), board_.firmware().scan_period, false)) {
            board_.set_contact(change.index, change.closed, *this);
            moved = true;
        }
    }
}

void Player::show() {
    const std::vector<Screen> screens = screens_of(board_);
    const std::vector<Rect> touched = panel_ ? panel_->draw(screens) : std::vector<Rect>{};
    int index = 0;
    for (const Rect& area : touched) {
        // They come in the order of the keys.
        while (!panel_->tile_rect(index).contains(area.x, area.y)) {
            ++index;
        }
        const Rect tile = panel_->tile_rect(index);
        view_.paint_key(index, panel_->picture(), area, area.x - tile.x, area.y - tile.y);
    }
    for (index = 0; index < board_.switch_count(); ++index) {
        if (const std::string& name = name_of_screen(screens[index]); name != names_shown_[index]) {
            names_shown_[index] = name;
            view_.name_key(index, name);
        }
    }
    if (std::exchange(buzzing_, board_.buzzing()) != board_.buzzing()) {
        view_.sound(buzzing_);
    }
}

const std::string& Player::name_of_screen(const Screen& screen) const {
    static const std::string none;
    const auto found = payload_.screen_names.find(screen.address.value_or(-1));
    return found == payload_.screen_names.end() ? none : found->second;
}

}  // namespace vkit
