#include "ui/platform/texture.hpp"

#include <SDL_opengl.h>

#include "ui/platform/imgui_compat.hpp"

namespace vkit::ui {
namespace {

std::uint64_t texture_uploads = 0;

}  // namespace

Texture::Texture(const Picture& picture)
    : size_(static_cast<float>(picture.width), static_cast<float>(picture.height)) {
    glGenTextures(1, &name_);
    glBindTexture(GL_TEXTURE_2D, name_);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, picture.width, picture.height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, picture.pixels.data());
    ++texture_uploads;
}

Texture::~Texture() {
    glDeleteTextures(1, &name_);
}

// NOLINTNEXTLINE(readability-make-member-function-const): the pixels are this object's
void Texture::update(const Picture& picture, const Rect& part) {
    glBindTexture(GL_TEXTURE_2D, name_);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, picture.width);
    glTexSubImage2D(GL_TEXTURE_2D, 0, part.x, part.y, part.width, part.height, GL_RGBA,
                    GL_UNSIGNED_BYTE, &picture.at(part.x, part.y));
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    ++texture_uploads;
}

void Texture::draw(const Rect& part, ImVec2 min, ImVec2 max, ImU32 tint) const {
    const auto share = [&](int x, int y) {
        return ImVec2(static_cast<float>(x) / size_.x, static_cast<float>(y) / size_.y);
    };
    ImGui::GetWindowDrawList()->AddImage(texture_id(name_), min, max, share(part.x, part.y),
                                         share(part.x + part.width, part.y + part.height), tint);
}

std::uint64_t Texture::uploads() {
    return texture_uploads;
}

}  // namespace vkit::ui
