#include "render/ground.hpp"

#include <algorithm>

namespace vkit {

Wash Wash::of(Rgba colour, float share) {
    const float cover = share * static_cast<float>(colour.alpha) / 255;
    const auto level = [=](Byte channel) { return static_cast<float>(channel) * cover; };
    return {level(colour.red), level(colour.green), level(colour.blue), cover};
}

Wash Wash::over(const Wash& under) const {
    const float rest = 1 - cover;
    return {red + under.red * rest, green + under.green * rest, blue + under.blue * rest,
            cover + under.cover * rest};
}

Rgba Wash::on(Rgba background) const {
    const Wash all = over(of(background, 1));
    const auto byte = [](float level) {
        return static_cast<Byte>(std::min(level + 0.49F, 255.0F));
    };
    const Byte alpha = byte(all.cover * 255);
    return alpha == 0 ? Background::clear
                      : Rgba{byte(all.red / all.cover), byte(all.green / all.cover),
                             byte(all.blue / all.cover), alpha};
}

}  // namespace vkit
