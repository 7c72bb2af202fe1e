#include "ui/panels/stage.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "ui/context.hpp"
#include "ui/look/widgets.hpp"
#include "ui/model/hotkeys.hpp"
#include "ui/panels/stage_trim.hpp"
#include "ui/platform/keyboard.hpp"

namespace vkit::ui {
namespace {

static_assert(ink::well == IM_COL32(Panel::background.red, Panel::background.green,
                                    Panel::background.blue, 255));

Hotkeys hotkeys_of(const Client& client) {
    return {client.switches_per_unit(), PanelLayout::of(client.board()).columns};
}

std::string describe_key(const Board& board, int index) {
    const Part& part = board.part(index);
    return "Switch " + std::to_string(index + 1) + ": " + std::string(part.number) + "\n" +
           std::string(part.description) +
           (part.is_display() ? "\nA click works the button beside it on the board." : "");
}

}  // namespace

void Stage::draw(Context& context, Box area) {
    const Region region("stage", area, false, Region::fixed);
    if (!context.presenting) {
        area = area.inset(px(18), px(10));
        draw_stage_header(context, area.take_top(px(48)));
        draw_stage_footer(context, area.take_bottom(px(24)));
        area = area.inset(-px(14), 0);  // the picture has a margin of its own
    }
    render(context.client.board(), area, context.presenting);
    ImGui::GetWindowDrawList()->AddImage(texture_->id(), picture_box_.min(), picture_box_.max());
    operate_keys(context);
    for (int index = 0; !context.presenting && index < std::ssize(screens_); ++index) {
        draw_caption(context, index);
    }
}

void Stage::render(const Board& board, const Box& area, bool presenting) {
    constexpr auto resize_delay = 120ms;  // a new panel costs too much to make for every step

    PanelLayout layout = PanelLayout::of(board);
    layout.captions = !presenting;
    if (layout.units > 1) {
        // In steps, since each change of layout makes a new panel.
        layout.aspect =
            std::max(std::round(4 * area.width / std::max(area.height, 1.0F)) / 4, 0.25F);
    }
    const float density = ImGui::GetIO().DisplayFramebufferScale.x;
    const float fit = layout.scale_to_fit(static_cast<int>(area.width * density),
                                          static_cast<int>(area.height * density));
    const float scale = std::clamp(fit, 0.5F, px(presenting ? 36 : 18) * density);
    if (std::exchange(wanted_scale_, scale) != scale) {
        wanted_since_ = WallClock::now();
    }

    if (panel_ && panel_->layout().parts != layout.parts) {
        fingers_ = {};
        held_by_key_.clear();
    }
    screens_ = screens_of(board);
    if (!panel_ || panel_->layout() != layout ||
        (resizing() && WallClock::now() - wanted_since_ > resize_delay)) {
        panel_.emplace(layout, scale);
        panel_->draw(screens_);
        texture_.emplace(panel_->picture());
    }
    for (const Rect& changed : panel_->draw(screens_)) {
        texture_->update(panel_->picture(), changed);
    }

    const float stretch = scale / panel_->scale() / density;
    picture_box_ = area.centred(static_cast<float>(panel_->picture().width) * stretch,
                                static_cast<float>(panel_->picture().height) * stretch);
}

Box Stage::place(const Rect& rect) const {
    const float stretch = picture_box_.width / static_cast<float>(panel_->picture().width);
    const auto scaled = [&](int length) { return static_cast<float>(length) * stretch; };
    return {picture_box_.x + scaled(rect.x), picture_box_.y + scaled(rect.y), scaled(rect.width),
            scaled(rect.height)};
}

void Stage::toggle_latch(const Board& board, int index) {
    // A restart, a restore or a script may have opened the contact under the latch.
    if (!board.screen(index).pressed && !fingers_.busy()) {
        fingers_.hold(index, Fingers::Source::latch, false);
    }
    fingers_.toggle_latch(index);
}

void Stage::operate_keys(Context& context) {
    using enum Fingers::Source;
    for (int index = 0; index < std::ssize(screens_); ++index) {
        hot_spot(("key " + std::to_string(index + 1)).c_str(), place(panel_->key_rect(index)));

        const bool clicked = ImGui::IsItemClicked(ImGuiMouseButton_Left);
        fingers_.hold(index, mouse, ImGui::IsItemActive());
        if (ImGui::IsItemClicked(ImGuiMouseButton_Right) || (clicked && ImGui::GetIO().KeyShift)) {
            toggle_latch(context.client.board(), index);
        } else if (clicked) {
            fingers_.hold(index, latch, false);
            context.unit = index / context.client.switches_per_unit();
        }
        if (ImGui::IsItemHovered()) {
            ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
        }
    }
}

void Stage::draw_caption(const Context& context, int index) const {
    const Client& client = context.client;
    const Box strip = place(panel_->caption_rect(index));
    const bool has_hotkey = index / client.switches_per_unit() == context.unit;
    const bool latched = fingers_.holds(index, Fingers::Source::latch);
    const Screen& screen = screens_[index];

    const Box key = place(panel_->key_rect(index));
    const float height = std::clamp(strip.height, px(15), px(22));
    const Box line{key.x, strip.y + std::min(strip.height - height, px(4)), key.width, height};
    ImGui::PushID(index);
    hot_spot("caption", line);
    ImGui::PopID();
    tooltip(describe_key(client.board(), index));

    draw_key_caption(
        line,
        {.hotkey = has_hotkey
                       ? key_legend(hotkeys_of(client).key_of(index % client.switches_per_unit()))
                       : "",
         .address = screen.address ? client.board().spec().address_text(*screen.address) : "",
         .name = screen.address ? client.screen_name(*screen.address) : "",
         .pressed = screen.pressed,
         .latched = latched && screen.pressed});
}

void Stage::key_down(const Context& context, char place, bool latch) {
    const auto position = hotkeys_of(context.client).switch_of(place);
    if (!position) {
        return;
    }
    const int index = context.unit * context.client.switches_per_unit() + *position;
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
    for (const auto& change : fingers_.take_changes(client.board().now(), client.status().paused)) {
        client.call(change.closed ? "press" : "release", {{"switch", change.index + 1}});
    }
}

}  // namespace vkit::ui
