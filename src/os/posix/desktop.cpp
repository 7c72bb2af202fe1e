#include "os/desktop.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace vkit::os {
namespace {

void ignore_alsa_message(const char* /*file*/, int /*line*/, const char* /*function*/,
                         int /*error*/, const char* /*format*/, ...) {}

}  // namespace

std::vector<VideoHint> video_hints() {
    // Left to itself SDL would take over a text console, or draw where nobody can look.
    return {{"SDL_VIDEODRIVER", std::getenv("WAYLAND_DISPLAY") == nullptr ? "x11" : "x11,wayland"},
            {"SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR", "0"}};
}

float window_scale(std::string_view driver, float dpi) {
    constexpr float plain_dpi = 96;
    const char* setting = std::getenv("GDK_SCALE");
    const float wish = setting == nullptr ? 0 : plain_dpi * std::strtof(setting, nullptr);
    const float scale = std::floor((wish > 0 ? wish : dpi) / plain_dpi * 4) / 4;
    // Only X11 scales no windows. Below 150%, a dpi figure is more often a monitor's rough idea of
    // its size than a user's wish.
    return driver == "x11" && scale >= 1.5F ? std::min(scale, 4.0F) : 1;
}

void quieten_sound_library() {
    static void* const alsa = dlopen("libasound.so.2", RTLD_NOW);
    if (void* setter = alsa == nullptr ? nullptr : dlsym(alsa, "snd_lib_error_set_handler")) {
        reinterpret_cast<int (*)(decltype(&ignore_alsa_message))>(setter)(ignore_alsa_message);
    }
}

}  // namespace vkit::os
