#include "ui/platform/gl_window.hpp"

#include <SDL.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "os/desktop.hpp"
#include "ui/window.hpp"

namespace vkit::ui {
namespace {

int times(int length, float factor) {
    return static_cast<int>(std::lround(static_cast<float>(length) * factor));
}

}  // namespace

GlWindow::Video::Video() {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    for (const auto& [name, value] : os::video_hints()) {
        SDL_SetHint(name, value);
    }
    if (SDL_InitSubSystem(SDL_INIT_VIDEO) == 0) {
        const std::string_view driver = SDL_GetCurrentVideoDriver();
        if (driver != "offscreen" && driver != "dummy") {
            return;
        }
        SDL_QuitSubSystem(SDL_INIT_VIDEO);
    }
    throw NoDisplay("there is no display");
}

GlWindow::Video::~Video() {
    SDL_Quit();
}

GlWindow::GlWindow()
    : window_(nullptr, SDL_DestroyWindow), context_(nullptr, SDL_GL_DeleteContext) {
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 0);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
    window_.reset(SDL_CreateWindow(
        "vkit", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, 640, 480,
        SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI | SDL_WINDOW_HIDDEN));
    if (window_) {
        context_.reset(SDL_GL_CreateContext(window()));
    }
    if (!context_) {
        throw NoDisplay(std::string("the display has no OpenGL 3 (") + SDL_GetError() + ")");
    }
    SDL_GL_SetSwapInterval(1);
    float dpi = 0;
    const bool known = SDL_GetDisplayDPI(0, nullptr, &dpi, nullptr) == 0;
    scale_ = os::window_scale(SDL_GetCurrentVideoDriver(), known ? dpi : 0);
}

void GlWindow::show(Size size, Size least) {
    SDL_Rect screen{0, 0, INT32_MAX, INT32_MAX};
    SDL_GetDisplayUsableBounds(std::max(SDL_GetWindowDisplayIndex(window()), 0), &screen);
    const auto across = [&](int width) { return std::min(times(width, scale()), screen.w); };
    const auto down = [&](int height) { return std::min(times(height, scale()), screen.h); };
    SDL_SetWindowMinimumSize(window(), across(least.width), down(least.height));
    SDL_SetWindowSize(window(), across(size.width), down(size.height));
    SDL_SetWindowPosition(window(), SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED);
    SDL_ShowWindow(window_.get());
}

GlWindow::Size GlWindow::size() const {
    Size size;
    SDL_GetWindowSize(window(), &size.width, &size.height);
    return {times(size.width, 1 / scale()), times(size.height, 1 / scale())};
}

void GlWindow::set_title(const std::string& title) {
    if (title != title_) {
        title_ = title;
        SDL_SetWindowTitle(window(), title.c_str());
    }
}

void GlWindow::set_fullscreen(bool on) {
    SDL_SetWindowFullscreen(window_.get(), on ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
}

bool GlWindow::minimised() const {
    return (SDL_GetWindowFlags(window()) & SDL_WINDOW_MINIMIZED) != 0;
}

float GlWindow::density() const {
    int units = 0;
    int pixels = 0;
    SDL_GetWindowSize(window(), &units, nullptr);
    SDL_GL_GetDrawableSize(window(), &pixels, nullptr);
    const float ratio = static_cast<float>(pixels) / static_cast<float>(std::max(units, 1));
    return std::max(std::round(ratio * 20) / 20, 1.0F);
}

void GlWindow::swap() {
    SDL_GL_SwapWindow(window_.get());
}

}  // namespace vkit::ui
