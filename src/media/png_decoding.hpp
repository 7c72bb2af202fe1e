#pragma once

#include "core/bytes.hpp"
#include "media/sdl_surface.hpp"

namespace vkit {

/// As RGBA32, or null with the cause in SDL_GetError(). SDL_image cannot serve here: it lets libpng
/// print on standard error, even for a sound picture with an odd colour profile.
Surface decode_png(ByteSpan content);

}  // namespace vkit
