#pragma once

#include <functional>

#include "ui/platform/display.hpp"
#include "ui/platform/imgui_compat.hpp"

namespace vkit::ui {

/// Builds frames, which is cheap, and paints one only if it differs from what is on the screen.
class Frames {
public:
    Frames(Display& display, std::function<void()> build);

    void feed(const SDL_Event& event) { backend_.feed(event); }
    void set_zoom(int percent);

    /// Builds until two frames in a row are alike: ImGui takes a few to place a popup or move the
    /// focus. `least` is for input whose first effects cannot be seen.
    void settle(int least = 1);
    void paint();
    /// The screen's copy has been lost.
    void invalidate() { painted_ = 0; }

private:
    Display& display_;
    ImGuiBackend backend_;
    std::function<void()> build_;
    float scale_ = 0;
    float density_ = 0;
    // Fingerprints of frames.
    std::size_t built_ = 0;
    std::size_t painted_ = 0;
};

}  // namespace vkit::ui
