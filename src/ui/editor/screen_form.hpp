#pragma once

#include "project/toml/toml_project.hpp"
#include "ui/context.hpp"
#include "ui/editor/form_widgets.hpp"

namespace vkit::ui {

/// The keys of the chosen screen, as rows of controls. It needs a screen to be chosen.
class ScreenForm {
public:
    explicit ScreenForm(Context& context) : context_(context), editor_(context.editor) {}

    void draw();

private:
    const ScreenDesign& screen() const { return *editor_.screen(); }
    void follow(LiveField& field, const std::string& value) const;
    /// Whether the key is a list with an item for each of several frames.
    bool varies(const char* key) const;
    /// The key's value, with `item` for the chosen frame if it varies, or else for all.
    TomlValue with_item(const char* key, TomlValue item) const;
    /// True when clicked. It shows only on a screen with several frames.
    bool each_frame_chip(const char* id, bool on) const;

    void draw_name();
    void draw_time();
    void draw_backlight();
    void set_backlight(BacklightCodes codes);

    // In art_form.cpp.
    void draw_picture();
    void draw_picture_options();
    void draw_sprites();
    void draw_text();
    void draw_font();
    void draw_place(const char* key, const char* id);
    void draw_switch(const char* key, const char* caption, bool by_default, const char* tip);

    // In link_form.cpp.
    void draw_links(bool on_press);
    void draw_link_menu(bool on_press);
    void draw_start();

    Context& context_;
    Editor& editor_;
    LiveField name_;
    LiveField text_;
    LiveField time_;
    LiveField font_size_;
    LiveField sprite_size_;
    int threshold_ = 0;
    /// The switch that the menu of links is about.
    int position_ = 0;
};

/// The first switch on which the project can come to show the screen, or else 0.
int home_switch(const TomlProject& project, const ScreenDesign& screen);

/// Whether the kit's screens can end, and lead on by themselves.
bool screens_can_end(const TomlProject& project);

}  // namespace vkit::ui
