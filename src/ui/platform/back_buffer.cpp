#include "ui/platform/back_buffer.hpp"

#include <SDL.h>
#include <SDL_opengl.h>

namespace vkit::ui {

BackBuffer::BackBuffer() {
    glGenFramebuffers(1, &framebuffer_);
    glGenTextures(1, &pixels_);

    // Stored the same way up as a window, it is copied as plain memory and not by a shader.
    if (SDL_GL_ExtensionSupported("GL_MESA_framebuffer_flip_y") == SDL_TRUE) {
        constexpr GLenum flip_y = 0x8BBB;
        const auto set_parameter = reinterpret_cast<void (*)(GLenum, GLenum, GLint)>(
            SDL_GL_GetProcAddress("glFramebufferParameteriMESA"));
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
        set_parameter(GL_FRAMEBUFFER, flip_y, GL_TRUE);
    }
}

BackBuffer::~BackBuffer() {
    glDeleteFramebuffers(1, &framebuffer_);
    glDeleteTextures(1, &pixels_);
}

void BackBuffer::begin(int width, int height, const Rect& part, Rgba ground) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    if (width != width_ || height != height_) {
        width_ = width;
        height_ = height;
        glBindTexture(GL_TEXTURE_2D, pixels_);
        // In the byte order of most windows, so that copying converts nothing.
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_BGRA, GL_UNSIGNED_BYTE,
                     nullptr);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, pixels_, 0);
    }
    const auto share = [](Byte channel) { return static_cast<float>(channel) / 255; };
    glEnable(GL_SCISSOR_TEST);
    glScissor(part.x, height - part.y - part.height, part.width, part.height);
    glClearColor(share(ground.red), share(ground.green), share(ground.blue), 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
}

void BackBuffer::copy_to_window() const {
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, width_, height_, 0, 0, width_, height_, GL_COLOR_BUFFER_BIT,
                      GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

}  // namespace vkit::ui
