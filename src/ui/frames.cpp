#include "ui/frames.hpp"

#include <string_view>
#include <utility>

#include "ui/look/theme.hpp"
#include "ui/platform/texture.hpp"

namespace vkit::ui {
namespace {

std::size_t fingerprint(const ImDrawData& frame) {
    std::size_t hash = Texture::uploads();
    const auto mix = [&](const void* data, std::size_t size) {
        hash = hash * 31 + std::hash<std::string_view>{}({static_cast<const char*>(data), size});
    };
    mix(&frame.DisplaySize, sizeof frame.DisplaySize);
    for (int index = 0; index < frame.CmdListsCount; ++index) {
        const ImDrawList& list = *frame.CmdLists[index];
        mix(list.VtxBuffer.Data, list.VtxBuffer.size_in_bytes());
        // ImGui clears each command's padding, so that they can be compared like this.
        mix(list.CmdBuffer.Data, list.CmdBuffer.size_in_bytes());
    }
    return hash;
}

}  // namespace

Frames::Frames(Display& display, std::function<void()> build)
    : display_(display),
      backend_(display.window(), display.gl_context()),
      build_(std::move(build)) {}

void Frames::set_zoom(int percent) {
    const float scale = display_.scale() * static_cast<float>(percent) / 100;
    if (scale != scale_ || display_.density() != density_) {
        scale_ = scale;
        density_ = display_.density();
        apply_theme(scale_, density_);
        backend_.fonts_changed();
    }
}

void Frames::settle(int least) {
    constexpr int most = 6;
    for (int count = 1; count <= most; ++count) {
        backend_.begin_frame();
        build_();
        ImGui::Render();
        const std::size_t before = std::exchange(built_, fingerprint(*ImGui::GetDrawData()));
        if (built_ == before && count >= least) {
            return;
        }
    }
}

void Frames::paint() {
    if (built_ == painted_ || display_.minimised()) {
        return;
    }
    painted_ = built_;
    const ImVec4 ground = ImGui::ColorConvertU32ToFloat4(ink::well);
    display_.clear(ground.x, ground.y, ground.z);
    backend_.draw(*ImGui::GetDrawData());
    display_.swap();
}

}  // namespace vkit::ui
