#include "ui/editor/key_preview.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "ui/editor/backlights.hpp"
#include "ui/look/widgets.hpp"

namespace vkit::ui {

void draw_thumbnail(Context& context, const Box& box, const FrameDesign& frame) {
    const Colour light = light_of(*context.editor.project()->kit, frame.backlight.on);
    context.thumbnails.draw(box, frame.bitmap, light);
}

ImVec2 thumbnail_size(const Context& context) {
    const Resolution glass = context.client.board().spec().resolution();
    const float scale = width_of(glass) > 36 ? 1 : 1.5F;
    return {px(scale * static_cast<float>(width_of(glass))),
            px(scale * context.client.pixel_shape() * static_cast<float>(height_of(glass)))};
}

void KeyPreview::draw(Box area) {
    fill(area, ink::well);
    rule_down(area.x, area.y, area.height);
    draw_key(area.take_top(std::min(area.width * 0.9F, area.height * 0.5F)).inset(px(6), px(4)));
    area = area.inset(px(12), 0);
    Box line = area.take_top(control_height());
    place_in(line.centred(button_width("Touch up..."), line.height));
    if (button("Touch up...")) {
        playing_ = false;
        perform(Action::touch_up, context_);
    }
    area.take_top(px(12));
    draw_frame_buttons(area.take_top(control_height()));
    draw_frames(area.inset(px(-3), px(4)));
}

bool KeyPreview::moving() const {
    if (editor_.screen() == nullptr) {
        return false;
    }
    const BacklightCodes light = editor_.frame_design().backlight;
    return playing_ || light.on != light.off;
}

Screen KeyPreview::screen_now() const {
    constexpr int half_a_blink_ms = 500;
    const std::vector<FrameDesign>& frames = editor_.screen()->frames;
    const std::int64_t now = context_.client.board().now() / 1ms;
    const FrameDesign* frame = &editor_.frame_design();
    if (playing_) {
        std::int64_t lap = 0;
        for (const FrameDesign& each : frames) {
            lap += each.milliseconds;
        }
        frame = frames.data();
        for (std::int64_t left = now % lap; (left -= frame->milliseconds) >= 0;) {
            ++frame;
        }
    }
    const Byte code = now / half_a_blink_ms % 2 == 0 ? frame->backlight.on : frame->backlight.off;
    return {.pixels = frame->bitmap, .backlight = light_of(*editor_.project()->kit, code)};
}

void KeyPreview::draw_key(const Box& area) {
    const float density = ImGui::GetIO().DisplayFramebufferScale.x;
    const PanelLayout layout{.parts = {editor_.project()->kit->parts.front()}, .columns = 1};
    // In steps, since a new panel costs too much to make for every move of the splitter.
    const float scale =
        std::max(1.0F, std::floor(2 * density *
                                  std::min(area.width / layout.tile_size().width,
                                           area.height / layout.tile_size().height)) /
                           2);
    if (!panel_ || panel_->layout() != layout || panel_->scale() != scale) {
        panel_.emplace(layout, scale);
        texture_.emplace(panel_->picture());
    }
    const Screen screen = screen_now();
    for (const Rect& part : panel_->draw({&screen, 1})) {
        texture_->update(panel_->picture(), part);
    }
    const Rect tile = panel_->tile_rect(0);
    const Box box = area.centred(static_cast<float>(tile.width) / density,
                                 static_cast<float>(tile.height) / density);
    texture_->draw(tile, box.min(), box.max());
    if (hot_spot("live key", box)) {
        perform(Action::touch_up, context_);
    }
}

void KeyPreview::draw_frame_buttons(Box line) {
    const std::size_t count = editor_.screen()->frames.size();
    const std::string name = editor_.screen()->name;
    const int frame = editor_.frame();
    const Client::Parameter number{"frame", frame + 1};
    const auto next_button = [&](Icon icon, const char* tip) {
        place_in(line.take_right(control_height() - px(2)));
        return icon_button(icon, tip);
    };
    if (count > 1 && next_button(Icon::trash, "Delete the frame")) {
        editor_.change("delete_frame", {number});
    }
    if (next_button(Icon::copy, "Duplicate the frame")) {
        editor_.change("copy_frame", {number},
                       [this, name, frame] { editor_.select(name, frame + 1); });
    }
    if (next_button(Icon::plus, "Add frames from files")) {
        context_.files.ask_to_open(
            "Add frames", [this](const auto& paths) { editor_.add_pictures(paths, true); });
    }
    const bool toggled =
        count > 1 && next_button(playing_ ? Icon::pause : Icon::play, playing_ ? "Hold" : "Play");
    playing_ = count > 1 && playing_ != toggled;
    write(line, count == 1 ? "One frame" : fmt::format("Frame {} of {}", frame + 1, count),
          {Face::small, ink::muted});
}

void KeyPreview::draw_frames(const Box& area) {
    const Region region("frames", area, false);
    const ScreenDesign& screen = *editor_.screen();
    const ImVec2 size = thumbnail_size(context_);
    std::optional<int> under_pointer;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    for (int index = 0; index < std::ssize(screen.frames); ++index) {
        hot_spot(("frame " + std::to_string(index + 1)).c_str(), size.x + px(6), size.y + px(6));
        const Box cell = last_item_box();
        if (ImGui::IsItemActivated()) {
            editor_.select(screen.name, index);
            playing_ = false;
            dragged_ = index;
        }
        tooltip(screen.frames.size() > 1 && !dragged_ ? "Drag it to its place" : "");
        if (ImGui::IsMouseHoveringRect(cell.min(), cell.max())) {
            under_pointer = index;
        }
        draw_thumbnail(context_, cell.inset(px(3), px(3)), screen.frames[index]);
        if (index == editor_.frame()) {
            outline(cell, ink::accent, px(4), px(1.5F));
        } else if (dragged_ && under_pointer == index) {
            fill({index < dragged_ ? cell.x : cell.right() - px(3), cell.y, px(3), cell.height},
                 ink::accent);
        }
        if (remaining_box().right() >= cell.right() + cell.width) {
            ImGui::SameLine();
        }
    }
    ImGui::PopStyleVar();
    if (dragged_ && !ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        const int from = *std::exchange(dragged_, std::nullopt);
        if (const int to = under_pointer.value_or(from); to != from) {
            editor_.change("move_frame", {{"frame", from + 1}, {"to", to + 1}},
                           [this, to, name = screen.name] { editor_.select(name, to); });
        }
    }
}

}  // namespace vkit::ui
