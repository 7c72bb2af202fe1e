#include "ui/editor/screen_form.hpp"

#include <algorithm>

#include "core/collect.hpp"
#include "core/strings.hpp"
#include "project/edit/toml_writing.hpp"
#include "ui/editor/backlights.hpp"

namespace vkit::ui {
namespace {

void form_gap() {
    const Box gap = reserve(0, px(3));
    rule_across(gap.x, gap.y + px(1), gap.width);
}

TomlValue backlight_value(const Kit& kit, BacklightCodes codes) {
    const auto named = [&](Byte code) {
        return toml_string(colour_with(palette_of(kit), code).name);
    };
    return codes.on == codes.off ? named(codes.on) : toml_list({named(codes.on), named(codes.off)});
}

}  // namespace

TomlValue number_or_text(std::string_view typed) {
    const std::optional<int> number = whole_number(without_blanks(typed));
    return number ? toml_number(*number) : toml_string(std::string(typed));
}

void ScreenForm::draw() {
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(6), px(5)});
    draw_name();
    draw_text();
    form_gap();
    draw_picture();
    form_gap();
    draw_backlight();
    draw_time();
    form_gap();
    for (const LinkKind& kind : link_kinds(*editor_.project())) {
        draw_links(kind);
    }
    draw_start();
    ImGui::PopStyleVar();
}

void ScreenForm::follow(LiveField& field, const std::string& value) const {
    field.follow(std::to_string(editor_.frame()) + " " + screen().name, value, editor_.busy());
}

bool ScreenForm::varies(const char* key) const {
    const TomlValue* value = editor_.setting(key);
    return value != nullptr && screen().frames.size() > 1 &&
           value->children.size() == screen().frames.size();
}

TomlValue ScreenForm::with_item(TomlValue list, TomlValue item) const {
    list.children[editor_.frame()] = std::move(item);
    return list;
}

bool ScreenForm::each_frame_chip(const char* id, bool on) const {
    if (screen().frames.size() == 1) {
        return false;
    }
    form_next(chip_width("Per frame"));
    const bool clicked = chip(id, "Per frame", on);
    tooltip(on ? "Give this frame's to them all" : "Let each frame have its own");
    return clicked;
}

void ScreenForm::draw_name() {
    form_row("Name");
    follow(name_, screen().name);
    const float width = remaining_box().width - 2 * control_height() - px(6);
    if (const auto name = name_.draw_line("name", "", width)) {
        editor_.change("rename_screen", {{"name", *name}}, [this, name, old = screen().name] {
            if (editor_.is_selected(old)) {
                editor_.select(*name);
            }
        });
    }
    ImGui::SameLine();
    if (icon_button(Icon::copy, "Duplicate the screen")) {
        editor_.add_screen(true);
    }
    ImGui::SameLine(0, 0);
    if (icon_button(Icon::trash, "Delete the screen")) {
        editor_.change("delete_screen");
    }
}

void ScreenForm::draw_time() {
    const std::vector<FrameDesign>& frames = screen().frames;
    if (!screen().timed) {
        return;
    }
    const int time = editor_.frame_design().milliseconds;
    const TomlValue times = toml_list(collect<TomlValue>(
        frames, [](const FrameDesign& frame) { return toml_number(frame.milliseconds); }));
    const bool uneven =
        varies("frame_ms") ||
        std::ranges::count(frames, time, &FrameDesign::milliseconds) < std::ssize(frames);

    form_row("Time");
    follow(time_, std::to_string(time));
    if (const auto typed = time_.draw_line("time", "", px(84))) {
        const TomlValue item = number_or_text(*typed);
        typed->empty() ? editor_.unset({"frame_ms"})
                       : editor_.set("frame_ms", uneven ? with_item(times, item) : item);
    }
    ImGui::SameLine();
    label("ms", {Face::small, ink::muted});
    if (each_frame_chip("time per frame", uneven)) {
        editor_.set("frame_ms", uneven ? toml_number(time) : times);
    }
}

void ScreenForm::draw_backlight() {
    const Kit& kit = *editor_.project()->kit;
    const BacklightCodes codes = editor_.frame_design().backlight;
    const bool blinks = codes.on != codes.off;
    form_row("Backlight");
    if (const auto code = pick_backlight("on", kit, codes.on)) {
        set_backlight({*code, blinks ? codes.off : *code});
    }
    if (blinks) {
        form_row("and then");
        if (const auto code = pick_backlight("off", kit, codes.off)) {
            set_backlight({codes.on, *code});
        }
    }
    form_row("");
    if (chip("Blink", "Blink", blinks)) {
        const Byte dark = steady_backlight(kit, "off").on;
        const Byte other = codes.on == dark ? steady_backlight(kit, "white").on : dark;
        set_backlight({codes.on, blinks ? codes.on : other});
    }
    const bool each = editor_.setting("frame_backlights") != nullptr;
    if (!each_frame_chip("backlight per frame", each)) {
        return;
    }
    const TomlValue value = backlight_value(kit, codes);
    if (each) {
        editor_.set("backlight", value, {"frame_backlights"});
    } else {
        editor_.set("frame_backlights", toml_list(std::vector(screen().frames.size(), value)));
    }
}

void ScreenForm::set_backlight(BacklightCodes codes) {
    const TomlValue value = backlight_value(*editor_.project()->kit, codes);
    if (const TomlValue* each = editor_.setting("frame_backlights")) {
        editor_.set("frame_backlights", with_item(*each, value));
    } else {
        editor_.set("backlight", value);
    }
}

}  // namespace vkit::ui
