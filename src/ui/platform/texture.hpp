#pragma once

#include <imgui.h>

#include <cstdint>

#include "render/picture.hpp"

namespace vkit::ui {

/// A picture in the graphics card's memory. Enlarged, its pixels stay square.
class Texture {
public:
    explicit Texture(const Picture& picture);
    Texture(const Texture&) = delete;
    Texture& operator=(const Texture&) = delete;
    ~Texture();

    /// `picture` has the size that this was made with.
    void update(const Picture& picture, const Rect& part);

    /// Stretches `part` between two corners in the current window.
    void draw(const Rect& part, ImVec2 min, ImVec2 max, ImU32 tint = IM_COL32_WHITE) const;

    /// Counts the changes to all textures, which a frame's triangles do not show.
    static std::uint64_t uploads();

private:
    unsigned name_ = 0;
    ImVec2 size_;
};

}  // namespace vkit::ui
