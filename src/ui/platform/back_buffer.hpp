#pragma once

#include "render/picture.hpp"

namespace vkit::ui {

/// A copy of the window's pixels that outlasts a swap, so that a frame need repaint only a part.
/// Where OpenGL runs on the CPU, as in a virtual machine, that is most of the window's cost.
class BackBuffer {
public:
    /// What it makes lasts as long as the OpenGL context.
    BackBuffer();

    /// Directs drawing here, and clears `part`. After a change of size, that must be the whole.
    void begin(int width, int height, const Rect& part, Rgba background);
    void copy_to_window() const;

private:
    unsigned framebuffer_ = 0;
    unsigned pixels_ = 0;
    int width_ = 0;
    int height_ = 0;
};

}  // namespace vkit::ui
