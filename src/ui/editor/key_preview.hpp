#pragma once

#include <optional>

#include "render/panel.hpp"
#include "ui/context.hpp"
#include "ui/platform/texture.hpp"

namespace vkit::ui {

/// The chosen screen on a key, over the row of its frames. It needs a screen to be chosen.
class KeyPreview {
public:
    explicit KeyPreview(Context& context) : context_(context), editor_(context.editor) {}

    void draw(Box area);
    /// Whether it plays or blinks.
    bool moving() const;

private:
    Screen screen_now() const;
    void draw_key(const Box& area);
    void draw_frame_buttons(Box line);
    void draw_frames(const Box& area);

    Context& context_;
    Editor& editor_;
    std::optional<Panel> panel_;
    std::optional<Texture> texture_;
    bool playing_ = false;
    std::optional<int> dragged_;
};

/// A frame, small and flat, in its backlight.
void draw_thumbnail(Context& context, const Box& box, const FrameDesign& frame);
/// The size of that, at one unit for each pixel across.
ImVec2 thumbnail_size(const Context& context);

}  // namespace vkit::ui
