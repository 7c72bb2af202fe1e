#pragma once

#include <memory>
#include <string>

struct SDL_Window;

namespace vkit::ui {

/// The SDL window and its OpenGL context.
class GlWindow {
public:
    struct Size {
        int width = 0;
        int height = 0;
    };

    /// The window is hidden until show(). Throws NoDisplay.
    GlWindow();

    /// Both sizes are before scale(). The window never starts larger than the screen.
    void show(Size size, Size least);
    Size size() const;
    void set_title(const std::string& title);
    void set_fullscreen(bool on);
    bool minimised() const;

    /// How much larger than at 96 dpi things should be, in the window's own coordinates.
    float scale() const { return scale_; }
    /// Pixels in one unit of the window's coordinates: above 1 where the desktop scales windows.
    float density() const;

    void swap();

    SDL_Window* window() const { return window_.get(); }
    void* gl_context() const { return context_.get(); }

private:
    struct Video {
        Video();
        Video(const Video&) = delete;
        Video& operator=(const Video&) = delete;
        ~Video();
    };

    Video video_;
    std::unique_ptr<SDL_Window, void (*)(SDL_Window*)> window_;
    std::unique_ptr<void, void (*)(void*)> context_;
    std::string title_;
    float scale_ = 1;
};

}  // namespace vkit::ui
