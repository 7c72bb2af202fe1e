#pragma once

#include "media/formats/decoder.hpp"

namespace vkit {

/// A still picture as an animation of its cells. Throws InputError, which starts with `name`.
OpenImage open_sprites(OpenImage whole, const SpriteSheet& sheet, const std::string& name);

}  // namespace vkit
