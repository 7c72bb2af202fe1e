// What a window must know of the system's desktop. Names are SDL's.
#pragma once

#include <string_view>
#include <vector>

namespace vkit::os {

struct VideoHint {
    const char* name;
    const char* value;
};

/// To be set before video starts. They allow only drivers that put a window where it can be seen.
std::vector<VideoHint> video_hints();

/// How much a program must itself enlarge what it draws through this driver: 1 where the desktop
/// does that. `dpi` is the monitor's, or 0 if it is unknown.
float window_scale(std::string_view driver, float dpi);

/// With no sound card, the sound library would write a page of errors into the traffic log.
void quieten_sound_library();

}  // namespace vkit::os
