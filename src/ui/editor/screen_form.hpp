#pragma once

#include <span>

#include "ui/context.hpp"
#include "ui/editor/form_widgets.hpp"

namespace vkit::ui {

/// What a link follows: a press, or the end of the screen.
struct LinkKind {
    /// As the method `link` takes it.
    const char* name;
    Targets ScreenDesign::* targets;
    ImU32 colour;
    const char* title;
    const char* invitation;
    /// It leads up to a screen's name.
    const char* cause;
    /// Where its handle is on a node of Flow, as a share of the height.
    float handle_height;
};

/// The press, and then the end if the kit's screens can end.
std::span<const LinkKind> link_kinds(const TomlProject& project);

/// The first switch on which the project can come to show the screen, or else 0.
int home_switch(const TomlProject& project, const ScreenDesign& screen);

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
    /// With `item` in place of the chosen frame's.
    TomlValue with_item(TomlValue list, TomlValue item) const;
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
    void draw_flag(const char* key, const char* caption, bool by_default, const char* tip);

    // In link_form.cpp.
    void draw_links(const LinkKind& kind);
    void draw_link_menu(const LinkKind& kind);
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

/// A number if it spells one. Anything else is left for the project's reader to refuse.
TomlValue number_or_text(std::string_view typed);

}  // namespace vkit::ui
