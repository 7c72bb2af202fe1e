#include "ui/painter.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <utility>

#include "render/ground.hpp"
#include "ui/look/inventory.hpp"
#include "ui/look/theme.hpp"
#include "ui/platform/texture.hpp"

namespace vkit::ui {
namespace {

// Bounds are ImGui's: left, top, right and bottom.

ImVec4 no_bounds() {
    return {FLT_MAX, FLT_MAX, 0, 0};
}

ImVec4 both_bounds(const ImVec4& a, const ImVec4& b) {
    return {std::min(a.x, b.x), std::min(a.y, b.y), std::max(a.z, b.z), std::max(a.w, b.w)};
}

ImVec4 common_bounds(const ImVec4& a, const ImVec4& b) {
    return {std::max(a.x, b.x), std::max(a.y, b.y), std::min(a.z, b.z), std::min(a.w, b.w)};
}

template <class Item>
std::size_t hash_of(const ImVector<Item>& items) {
    return std::hash<std::string_view>{}({reinterpret_cast<const char*>(items.Data),
                                          static_cast<std::size_t>(items.size_in_bytes())});
}

}  // namespace

Painter::Painter(GlWindow& gl_window, std::function<void()> build)
    : gl_window_(gl_window),
      backend_(gl_window.window(), gl_window.gl_context()),
      build_(std::move(build)) {}

void Painter::set_zoom(int percent) {
    const float scale = gl_window_.scale() * static_cast<float>(percent) / 100;
    if (scale != scale_ || gl_window_.density() != density_) {
        scale_ = scale;
        density_ = gl_window_.density();
        restyle();
    }
}

void Painter::restyle() {
    apply_theme(scale_, density_);
    backend_.fonts_changed();
    invalidate();
}

void Painter::settle(int least) {
    constexpr int most = 6;
    for (int count = 1; count <= most; ++count) {
        if (glyphs_wanted()) {
            restyle();
        }
        backend_.begin_frame();
        inventory::begin_frame();
        build_();
        ImGui::Render();
        const auto before = std::exchange(built_, layers_of(*ImGui::GetDrawData()));
        if (built_ == before && count >= least && !glyphs_wanted()) {
            return;
        }
    }
}

void Painter::paint() {
    if (built_ == painted_ || gl_window_.minimised()) {
        return;
    }
    ImDrawData& frame = *ImGui::GetDrawData();
    const ImVec4 part = common_bounds(damage(), built_.front().bounds);
    painted_ = built_;
    for (int index = 0; index < frame.CmdListsCount; ++index) {
        for (ImDrawCmd& command : frame.CmdLists[index]->CmdBuffer) {
            command.ClipRect = common_bounds(command.ClipRect, part);
        }
    }

    const auto pixels = [&](float length) {
        return static_cast<int>(std::max(length, 0.0F) * frame.FramebufferScale.x);
    };
    buffer_.begin(
        pixels(frame.DisplaySize.x),
        static_cast<int>(frame.DisplaySize.y * frame.FramebufferScale.y),
        {pixels(part.x), pixels(part.y), pixels(part.z - part.x), pixels(part.w - part.y)},
        Background::dark);
    backend_.draw(frame);
    buffer_.copy_to_window();
    gl_window_.swap();
}

/// The first layer is the whole window. It stands for what no triangle shows.
std::vector<Painter::Layer> Painter::layers_of(const ImDrawData& frame) {
    const ImVec2 size = frame.DisplaySize;
    std::vector<Layer> layers{{Texture::uploads() << 32 | static_cast<std::size_t>(size.x) << 16 |
                                   static_cast<std::size_t>(size.y),
                               {0, 0, size.x, size.y}}};
    for (int index = 0; index < frame.CmdListsCount; ++index) {
        const ImDrawList& list = *frame.CmdLists[index];
        // ImGui clears each command's padding, so commands can be hashed as bytes.
        Layer layer{hash_of(list.VtxBuffer) * 31 + hash_of(list.CmdBuffer), no_bounds()};
        for (const ImDrawCmd& command : list.CmdBuffer) {
            if (command.ElemCount > 0) {
                layer.bounds = both_bounds(layer.bounds, command.ClipRect);
            }
        }
        layers.push_back(layer);
    }
    return layers;
}

ImVec4 Painter::damage() const {
    // At a fractional density, a part's edges would not lie between pixels.
    if (built_.size() != painted_.size() || density_ != std::floor(density_)) {
        return built_.front().bounds;
    }
    ImVec4 bounds = no_bounds();
    for (std::size_t index = 0; index < built_.size(); ++index) {
        if (built_[index] != painted_[index]) {
            bounds = both_bounds(bounds, both_bounds(built_[index].bounds, painted_[index].bounds));
        }
    }
    return {std::floor(bounds.x), std::floor(bounds.y), std::ceil(bounds.z), std::ceil(bounds.w)};
}

}  // namespace vkit::ui
