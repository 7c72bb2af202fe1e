#include "ui/panes/stage.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "render/hotkeys.hpp"
#include "render/key_places.hpp"
#include "ui/context.hpp"
#include "ui/look/widgets.hpp"
#include "ui/panes/stage_trim.hpp"
#include "ui/platform/keyboard.hpp"

namespace vkit::ui {
namespace {

static_assert(ink::well ==
              IM_COL32(Background::dark.red, Background::dark.green, Background::dark.blue, 255));

Hotkeys hotkeys_of(const Board& board) {
    return {board.switches_per_unit(), board.columns()};
}

std::string describe_key(const Client& client, int index) {
    const auto& part = client.board().part(index);
    const auto address = client.board().screen(index).address;
    return "Switch " + std::to_string(index % client.board().switches_per_unit() + 1) +
           (address ? " shows " + client.address_text(*address) : "") + "\n" +
           std::string(part.number) + ": " + std::string(part.description) +
           (part.is_display() ? "\nA click works the button beside it on the board." : "");
}

KeyPlaces grid_for(const Context& context, const Box& area, Millimetres tile) {
    const Board& board = context.client.board();
    const float lettering = context.presenting ? 0 : 1;
    return KeyPlaces({.units = board.unit_count(),
                      .keys = board.switches_per_unit(),
                      .columns = board.columns(),
                      .width = area.width,
                      .height = area.height,
                      .tile_shape = tile.width / tile.height,
                      .legible = px(68),
                      .largest = tile.width * px(context.presenting ? 36 : 18),
                      .caption_height = lettering * px(12),
                      .least_caption_width = lettering * px(19),
                      .most_caption_width = lettering * px(150),
                      .heading = board.unit_count() > 1 ? lettering * px(24) : 0,
                      .gap = px(10)});
}

Box box_in(const Box& area, const KeyPlaces::Place& place) {
    return {area.x + place.x, area.y + place.y, place.width, place.height};
}

}  // namespace

void Stage::draw(Context& context, Box area) {
    const Region region("stage", area, false, Region::fixed);
    const Board& board = context.client.board();
    Box footer;
    area = area.inset(px(10), px(10));
    if (!context.presenting) {
        draw_stage_header(context, area.take_top(px(48)).inset(px(8), 0));
        footer = area.take_bottom(px(28)).inset(px(8), 0);
        area.take_bottom(px(4));
    }
    const PanelLayout sheet = PanelLayout::square_of(board);
    const KeyPlaces grid = grid_for(context, area, sheet.tile_size());
    render(board, sheet, grid.tile(0).width);

    // Captions reach into the glow around a key, so all tiles go first.
    for (int index = 0; index < board.switch_count(); ++index) {
        operate_key(context, index, draw_tile(index, box_in(area, grid.tile(index))));
    }
    if (context.presenting) {
        return;
    }
    for (int index = 0; index < board.switch_count(); ++index) {
        Box strip = box_in(area, grid.caption(index));
        const float glow = std::floor(grid.tile(0).width / sheet.tile_size().width * 2.2F);
        if (grid.captions_beside()) {
            strip.take_left(-std::floor(glow / 2));
        } else {
            strip = {strip.x, strip.y - glow, strip.width,
                     std::clamp(strip.height + glow, px(15), px(22))};
            strip = strip.inset(std::floor(glow / 2), 0);
        }
        draw_caption(context, index, strip);
    }
    for (int unit = 0; board.unit_count() > 1 && unit < board.unit_count(); ++unit) {
        draw_unit_frame(context, unit, box_in(area, grid.unit(unit)));
    }
    draw_stage_footer(context, footer, grid.folded());
}

void Stage::render(const Board& board, const PanelLayout& sheet, float tile_width) {
    constexpr auto resize_delay = 120ms;  // a new panel costs too much to make for every step

    // Half a pixel more, so that rounding down gives the very width.
    const float pixels = std::round(tile_width * ImGui::GetIO().DisplayFramebufferScale.x) + 0.5F;
    const float scale = std::clamp(pixels / sheet.tile_size().width, 0.5F,
                                   sheet.scale_to_fit(Panel::max_side, Panel::max_side));
    if (std::exchange(wanted_scale_, scale) != scale) {
        wanted_since_ = WallClock::now();
    }

    screens_ = screens_of(board);
    const bool other_keys = !panel_ || panel_->layout() != sheet;
    if (other_keys) {
        fingers_ = {};
        held_by_key_.clear();
    }
    if (other_keys || (resizing() && WallClock::now() - wanted_since_ > resize_delay)) {
        panel_.emplace(sheet, scale);
        panel_->draw(screens_);
        texture_.emplace(panel_->picture());
    }
    for (const Rect& changed : panel_->draw(screens_)) {
        texture_->update(panel_->picture(), changed);
    }
}

Box Stage::draw_tile(int index, const Box& box) const {
    const Rect tile = panel_->tile_rect(index);
    const auto real = [](int pixels) { return static_cast<float>(pixels); };
    const float stretch = box.width / real(tile.width);
    texture_->draw(tile, box.min(), {box.right(), box.y + real(tile.height) * stretch});
    const Rect key = panel_->key_rect(index);
    return {box.x + real(key.x - tile.x) * stretch, box.y + real(key.y - tile.y) * stretch,
            real(key.width) * stretch, real(key.height) * stretch};
}

void Stage::toggle_latch(const Board& board, int index) {
    // A restart, a restore or a script may have opened the contact under the latch.
    if (!board.screen(index).pressed && !fingers_.busy()) {
        fingers_.hold(index, Fingers::Source::latch, false);
    }
    fingers_.toggle_latch(index);
}

void Stage::operate_key(Context& context, int index, const Box& box) {
    using enum Fingers::Source;
    hot_spot(("key " + std::to_string(index + 1)).c_str(), box);
    const bool clicked = ImGui::IsItemClicked(ImGuiMouseButton_Left);
    fingers_.hold(index, mouse, ImGui::IsItemActive());
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right) || (clicked && ImGui::GetIO().KeyShift)) {
        toggle_latch(context.client.board(), index);
    } else if (clicked) {
        fingers_.hold(index, latch, false);
        context.unit = index / context.client.board().switches_per_unit();
    }
    if (ImGui::IsItemHovered()) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    }
}

void Stage::draw_caption(const Context& context, int index, const Box& box) const {
    const Client& client = context.client;
    const int keys = client.board().switches_per_unit();
    const Screen& screen = screens_[index];
    hot_spot(("caption " + std::to_string(index + 1)).c_str(), box);
    tooltip(describe_key(client, index));

    // The hotkeys of a kit with two switches are their numbers.
    draw_key_caption(box,
                     {.number = keys > 2 ? "#" + std::to_string(index % keys + 1) : "",
                      .hotkey = index / keys == context.unit
                                    ? key_legend(hotkeys_of(client.board()).key_of(index % keys))
                                    : "",
                      .address = screen.address ? client.address_text(*screen.address) : "",
                      .name = screen.address ? client.screen_name(*screen.address) : "",
                      .pressed = screen.pressed,
                      .latched = screen.pressed && fingers_.holds(index, Fingers::Source::latch)});
}

void Stage::key_down(const Context& context, char place, bool latch) {
    const auto position = hotkeys_of(context.client.board()).switch_of(place);
    if (!position) {
        return;
    }
    const int index = context.first_switch() + *position;
    if (latch) {
        toggle_latch(context.client.board(), index);
        return;
    }
    key_up(place);
    held_by_key_[place] = index;
    fingers_.hold(index, Fingers::Source::keyboard, true);
    fingers_.hold(index, Fingers::Source::latch, false);
}

void Stage::key_up(char place) {
    if (const auto held = held_by_key_.extract(place)) {
        fingers_.hold(held.mapped(), Fingers::Source::keyboard, false);
    }
}

void Stage::lose_focus() {
    held_by_key_.clear();
    fingers_.lift_all(Fingers::Source::keyboard);
    fingers_.lift_all(Fingers::Source::mouse);
}

void Stage::move_contacts(Client& client) {
    if (client.awaits("press") || client.awaits("release")) {
        return;
    }
    const Board& board = client.board();
    for (const auto& change :
         fingers_.take_changes(board.now(), board.firmware().scan_period, client.status().paused)) {
        client.call(change.closed ? "press" : "release", {{"switch", change.index + 1}});
    }
}

}  // namespace vkit::ui
