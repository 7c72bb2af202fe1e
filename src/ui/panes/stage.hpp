#pragma once

#include <map>
#include <optional>

#include "emulator/pacer.hpp"
#include "render/fingers.hpp"
#include "render/panel.hpp"
#include "ui/look/canvas.hpp"
#include "ui/platform/texture.hpp"

namespace vkit::ui {

class Client;
struct Context;

/// The keycaps, and the user's fingers on them.
class Stage {
public:
    void draw(Context& context, Box area);

    /// `place` is as Hotkeys names a key.
    void key_down(const Context& context, char place, bool latch);
    void key_up(char place);
    /// Lets go of every switch that is not latched.
    void lose_focus();
    /// Sends the presses and releases that are due.
    void move_contacts(Client& client);

    /// Whether a contact is waiting for virtual time to pass.
    bool moving() const { return fingers_.busy(); }
    /// Whether the picture is stretched for now, and wants to be drawn again soon.
    bool resizing() const { return panel_ && panel_->scale() != wanted_scale_; }

private:
    void render(const Board& board, const PanelLayout& sheet, float tile_width);
    /// Returns the part of `box` that can be clicked.
    Box draw_tile(int index, const Box& box) const;
    void toggle_latch(const Board& board, int index);
    void operate_key(Context& context, int index, const Box& box);
    void draw_caption(const Context& context, int index, const Box& box) const;

    std::optional<Panel> panel_;
    std::optional<Texture> texture_;
    std::vector<Screen> screens_;
    float wanted_scale_ = 0;
    WallClock::time_point wanted_since_;

    Fingers fingers_;
    std::map<char, int> held_by_key_;
};

}  // namespace vkit::ui
