#include "ui/platform/back_buffer.hpp"

#include <SDL_opengl.h>
#include <SDL_video.h>

namespace vkit::ui {
namespace {

/// A system need not let programs link to anything newer than OpenGL 1.1.
struct LookedUp {
    const char* name;

    template <class Function>
    operator Function*() const {
        return reinterpret_cast<Function*>(SDL_GL_GetProcAddress(name));
    }
};

struct Gl3Functions {
    PFNGLGENFRAMEBUFFERSPROC gen_framebuffers = LookedUp{"glGenFramebuffers"};
    PFNGLGENRENDERBUFFERSPROC gen_renderbuffers = LookedUp{"glGenRenderbuffers"};
    PFNGLBINDFRAMEBUFFERPROC bind_framebuffer = LookedUp{"glBindFramebuffer"};
    PFNGLBINDRENDERBUFFERPROC bind_renderbuffer = LookedUp{"glBindRenderbuffer"};
    PFNGLRENDERBUFFERSTORAGEPROC renderbuffer_storage = LookedUp{"glRenderbufferStorage"};
    PFNGLFRAMEBUFFERRENDERBUFFERPROC attach_renderbuffer = LookedUp{"glFramebufferRenderbuffer"};
    PFNGLBLITFRAMEBUFFERPROC blit_framebuffer = LookedUp{"glBlitFramebuffer"};
};

const Gl3Functions& gl3() {
    static const Gl3Functions functions;
    return functions;
}

}  // namespace

BackBuffer::BackBuffer() {
    gl3().gen_framebuffers(1, &framebuffer_);
    gl3().gen_renderbuffers(1, &pixels_);
}

void BackBuffer::begin(int width, int height, const Rect& part, Rgba background) {
    gl3().bind_framebuffer(GL_FRAMEBUFFER, framebuffer_);
    if (width != width_ || height != height_) {
        width_ = width;
        height_ = height;
        gl3().bind_renderbuffer(GL_RENDERBUFFER, pixels_);
        gl3().renderbuffer_storage(GL_RENDERBUFFER, GL_RGB8, width, height);
        gl3().attach_renderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, pixels_);
    }
    const auto share = [](Byte channel) { return static_cast<float>(channel) / 255; };
    glEnable(GL_SCISSOR_TEST);
    glScissor(part.x, height - part.y - part.height, part.width, part.height);
    glClearColor(share(background.red), share(background.green), share(background.blue), 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
}

void BackBuffer::copy_to_window() const {
    gl3().bind_framebuffer(GL_DRAW_FRAMEBUFFER, 0);
    gl3().blit_framebuffer(0, 0, width_, height_, 0, 0, width_, height_, GL_COLOR_BUFFER_BIT,
                           GL_NEAREST);
    gl3().bind_framebuffer(GL_FRAMEBUFFER, 0);
}

}  // namespace vkit::ui
