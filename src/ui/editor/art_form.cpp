// The rows of the form that say what is on the glass.
#include <algorithm>

#include "core/collect.hpp"
#include "core/strings.hpp"
#include "project/art/layout.hpp"
#include "project/edit/toml_outline.hpp"
#include "project/edit/toml_writing.hpp"
#include "project/lettering.hpp"
#include "ui/editor/screen_form.hpp"
#include "ui/model/wording.hpp"

namespace vkit::ui {
namespace {

/// A button with a menu of the words that a key takes. Gives the one clicked.
std::optional<std::string> choose_word(const char* id, const std::string& shown, float width,
                                       const std::vector<std::string>& words) {
    drop_button(id, shown, width, Face::small);
    std::optional<std::string> chosen;
    if (begin_drop_down(id, px(190))) {
        for (const std::string& word : words) {
            if (menu_item(word.c_str(), "", shown == word)) {
                chosen = word;
            }
        }
        ImGui::EndPopup();
    }
    return chosen;
}

std::string word_of(const TomlValue* value, const std::string& otherwise) {
    if (value == nullptr) {
        return otherwise;
    }
    return value->kind == TomlValue::Kind::text ? value->text : spell_value(*value);
}

}  // namespace

void ScreenForm::draw_text() {
    const TomlValue* value = editor_.setting("text");
    const bool each = varies("text");
    const std::string text =
        value == nullptr ? "" : value->one_or_more()[each ? editor_.frame() : 0].text;
    const bool has_picture =
        editor_.setting("image") != nullptr || editor_.setting("pixels") != nullptr;

    form_row("Text");
    follow(text_, text);
    const int lines = std::clamp(static_cast<int>(std::ranges::count(text, '\n')) + 1, 2, 4);
    const char* hint = has_picture ? "A caption" : "What the key says";
    if (const auto typed = text_.draw_lines("text", hint, remaining_box().width, lines)) {
        const TomlValue next = each ? with_item(*value, toml_string(*typed)) : toml_string(*typed);
        editor_.adjust("text", typed->empty() && !each ? std::nullopt : std::optional(next));
    }
    if (value == nullptr) {
        return;
    }
    form_row("");
    draw_font();
    form_next(px(112));
    draw_place("text_at", "text place");
    if (has_picture && each_frame_chip("text per frame", each)) {
        const TomlValue one = toml_string(text);
        editor_.set("text", each ? one : toml_list(std::vector(screen().frames.size(), one)));
    }
}

void ScreenForm::draw_font() {
    std::vector<std::string> words{"Auto font", "A font file..."};
    for (const auto& face : all_typefaces()) {
        words.emplace(words.begin() + 1, face.name);  // the smallest first
    }
    const std::string font = word_of(editor_.setting("font"), words.front());
    const auto chosen = choose_word("font", file_name_of(font), px(98), words);
    if (chosen == words.front()) {
        editor_.unset({"font", "font_size"});
    } else if (chosen == words.back()) {
        context_.files.ask_to_open("Choose a TTF, OTF or BDF font", [this](const auto& paths) {
            if (editor_.screen() != nullptr) {
                editor_.change("set_font", {{"path", paths.front().string()}});
            }
        });
    } else if (chosen) {
        editor_.set("font", toml_string(*chosen), {"font_size"});
    }
    if (!std::filesystem::path(font).has_extension()) {
        return;
    }
    form_next(px(56));
    follow(font_size_, word_of(editor_.setting("font_size"), ""));
    if (const auto typed = font_size_.draw_line("font size", "Size", px(56))) {
        typed->empty() ? editor_.unset({"font_size"})
                       : editor_.set("font_size", number_or_text(*typed));
    }
}

void ScreenForm::draw_place(const char* key, const char* id) {
    std::vector<std::string> words{"Auto place"};
    words.insert(words.end(), Anchor::names.begin(), Anchor::names.end());
    const auto chosen = choose_word(id, word_of(editor_.setting(key), words[0]), px(112), words);
    if (chosen) {
        chosen == words[0] ? editor_.unset({key}) : editor_.set(key, toml_string(*chosen));
    }
}

void ScreenForm::draw_picture() {
    const TomlValue* image = editor_.setting("image");
    const bool has_pixels = editor_.setting("pixels") != nullptr;
    form_row("Picture");
    const bool removable = image != nullptr || has_pixels;
    const float width = remaining_box().width - (removable ? control_height() + px(6) : 0);
    if (hot_spot("picture", width, control_height())) {
        context_.files.ask_to_open(
            "Choose pictures", [this](const auto& paths) { editor_.add_pictures(paths, false); });
    }
    tooltip("Choose pictures, or drop them on the window");
    Box box = last_item_box();
    outline(box, ImGui::IsItemHovered() ? ink::faint : ink::hovered, px(6));
    draw_icon(Icon::folder, box.take_left(px(32)).centre(), ink::muted, 14);
    if (image != nullptr) {
        write(box, file_name_of(image->one_or_more()[varies("image") ? editor_.frame() : 0].text));
    } else {
        write(box, has_pixels ? "Pixels in the file" : "Drop one here, or choose...",
              {.colour = has_pixels ? ink::text : ink::faint});
    }
    if (removable) {
        ImGui::SameLine();
        if (icon_button(Icon::close, "Remove the picture")) {
            editor_.change("add_pictures", {{"paths", std::vector<std::string>{}}});
        }
    }
    if (image != nullptr) {
        return draw_picture_options();
    }
    form_row("");
    draw_flag("invert", "Invert", editor_.project()->image.invert, "Swap dark and light");
    if (has_pixels) {
        form_next(px(112));
        draw_place("image_at", "picture place");
    }
}

void ScreenForm::draw_picture_options() {
    const ImageOptions& given = editor_.project()->image;
    const std::vector<std::string> fits{"Own size", "contain", "cover", "stretch"};
    const std::string fit =
        word_of(editor_.setting("fit"), given.fit == Fit::exact ? "false" : "true");
    form_row("Fit");
    const std::string shown = fit == "false" ? fits[0] : fit == "true" ? fits[1] : fit;
    if (const auto chosen = choose_word("fit", shown, px(96), fits)) {
        editor_.set("fit", chosen == fits[0] ? toml_boolean(false) : toml_string(*chosen));
    }
    form_next(px(112));
    draw_place("image_at", "picture place");
    draw_sprites();

    form_row("Threshold");
    if (const TomlValue* value = editor_.setting("threshold"); !editor_.busy()) {
        threshold_ = value != nullptr ? static_cast<int>(value->number) : given.threshold;
    }
    const int held = threshold_;
    if (slider("threshold", threshold_, 1, 255, remaining_box().width - px(36)) &&
        (ImGui::IsItemActivated() || ImGui::GetIO().MouseDelta.x != 0)) {
        editor_.adjust("threshold", toml_number(threshold_));
    } else {
        threshold_ = held;
    }
    ImGui::SameLine();
    label(std::to_string(threshold_), {Face::small_mono, ink::muted});

    form_row("");
    draw_flag("dither", "Dither", given.dither, "Show greys as patterns of dots");
    form_next(chip_width("Invert"));
    draw_flag("invert", "Invert", given.invert, "Swap dark and light");
    form_next(chip_width("Shape only"));
    draw_flag("alpha", "Shape only", given.alpha,
              "Whatever is opaque is dark, as a white icon needs");
}

void ScreenForm::draw_sprites() {
    const TomlValue* size = editor_.setting("sprite_size");
    follow(sprite_size_, size == nullptr ? ""
                                         : spell_value(size->children.front()) + "x" +
                                               spell_value(size->children.back()));
    form_next(px(72));
    if (const auto typed = sprite_size_.draw_line("sprite size", "Sprites", px(72))) {
        const TomlValue cell = toml_list(collect<TomlValue>(split_at(*typed, 'x'), number_or_text));
        typed->empty() ? editor_.unset({"sprite_size", "sprites"})
                       : editor_.set("sprite_size", cell);
    }
    tooltip("To cut a sprite sheet into frames, type the size of one, such as 16x16");
}

void ScreenForm::draw_flag(const char* key, const char* caption, bool by_default, const char* tip) {
    const TomlValue* value = editor_.setting(key);
    const bool on = value != nullptr ? value->boolean() : by_default;
    if (chip(caption, caption, on)) {
        const bool inherited =
            by_default || find_value(editor_.project()->document, {"defaults", key}) != nullptr;
        on && !inherited ? editor_.unset({key}) : editor_.set(key, toml_boolean(!on));
    }
    tooltip(tip);
}

}  // namespace vkit::ui
