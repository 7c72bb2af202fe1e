#include "os/desktop.hpp"

namespace vkit::os {

std::vector<VideoHint> video_hints() {
    // With the second, a window is measured in points, and its pixels follow the monitor.
    return {{"SDL_VIDEODRIVER", "windows"}, {"SDL_WINDOWS_DPI_SCALING", "1"}};
}

float window_scale(std::string_view /*driver*/, float /*dpi*/) {
    return 1;
}

void quieten_sound_library() {}

}  // namespace vkit::os
