#include "ui/look/thumbnails.hpp"

namespace vkit::ui {
namespace {

/// White where the glass is light, to be tinted with the backlight.
Picture stencil_of(const Bitmap& image) {
    Picture picture(image.width(), image.height());
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            picture.at(x, y) = image.dark(x, y) ? Rgba{20, 20, 24} : Rgba{255, 255, 255};
        }
    }
    return picture;
}

ImU32 tint_of(std::optional<Colour> light) {
    if (!light || *light == Colour{}) {
        return ink::rgb(0xA4ACB6);
    }
    // Paler than the LEDs, so that dark pixels can be read even on blue.
    const auto pale = [](float channel) { return 0.32F + 0.62F * channel; };
    return ImGui::ColorConvertFloat4ToU32(
        {pale(light->red), pale(light->green), pale(light->blue), 1});
}

}  // namespace

ImVec2 doubled_size(const Bitmap& image, float pixel_shape) {
    return {px(2) * static_cast<float>(image.width()),
            px(2 * pixel_shape * static_cast<float>(image.height()))};
}

void Thumbnails::draw(const Box& box, const Bitmap& image, std::optional<Colour> backlight) {
    if (!ImGui::IsRectVisible(box.min(), box.max())) {
        return;
    }
    const Bytes bytes = image.encode();
    std::string key(bytes.begin(), bytes.end());
    auto entry = entries_.find(key);
    if (entry == entries_.end()) {
        entry = entries_.try_emplace(std::move(key), stencil_of(image)).first;
    }
    entry->second.used = true;
    entry->second.texture.draw({0, 0, image.width(), image.height()}, box.min(), box.max(),
                               tint_of(backlight));
}

void Thumbnails::trim() {
    if (entries_.size() > most_kept) {
        std::erase_if(entries_, [](const auto& entry) { return !entry.second.used; });
    }
    for (auto& entry : entries_) {
        entry.second.used = false;
    }
}

}  // namespace vkit::ui
