#include "ui/platform/back_buffer.hpp"

#include <SDL_opengl.h>

namespace vkit::ui {

BackBuffer::BackBuffer() {
    glGenFramebuffers(1, &framebuffer_);
    glGenRenderbuffers(1, &pixels_);
}

BackBuffer::~BackBuffer() {
    glDeleteFramebuffers(1, &framebuffer_);
    glDeleteRenderbuffers(1, &pixels_);
}

void BackBuffer::begin(int width, int height, const Rect& part, Rgba ground) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    if (width != width_ || height != height_) {
        width_ = width;
        height_ = height;
        glBindRenderbuffer(GL_RENDERBUFFER, pixels_);
        glRenderbufferStorage(GL_RENDERBUFFER, GL_RGB8, width, height);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, pixels_);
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
