#pragma once

#include <SDL_image.h>

#include <memory>
#include <mutex>

namespace vkit {

struct SurfaceDeleter {
    void operator()(SDL_Surface* surface) const { SDL_FreeSurface(surface); }
};

using Surface = std::unique_ptr<SDL_Surface, SurfaceDeleter>;

/// Hold this around calls to SDL_image, which starts its codecs without a lock.
inline std::mutex& codec_mutex() {
    static std::mutex mutex;
    return mutex;
}

}  // namespace vkit
