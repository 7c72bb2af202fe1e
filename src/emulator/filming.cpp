#include "emulator/filming.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/names.hpp"
#include "project/backlight.hpp"

namespace vkit {

Rgba parse_background(std::string_view text) {
    for (const auto& [name, colour] : {std::pair{"dark", Background::dark},
                                       {"light", Rgba{243, 244, 246}},
                                       {"transparent", Background::clear},
                                       {"black", Rgba{}}}) {
        if (lower_case(text) == name) {
            return colour;
        }
    }
    try {
        const auto [red, green, blue] = parse_colour(text);
        return {low_byte(red), low_byte(green), low_byte(blue)};
    } catch (const InputError&) {
        throw InputError(
            "a background is dark, light, transparent, or a colour such as white or '#003366'");
    }
}

Duration Filming::save() const {
    FilmSpec spec = look;
    spec.end = std::max(sequence.now(), FrameSequence::frame_time);
    shoot_film(sequence, spec, path);
    return spec.end;
}

}  // namespace vkit
