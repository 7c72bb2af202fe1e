#include "core/event.hpp"

namespace vkit {

std::string CommandRead::meaning() const {
    if (spec == nullptr) {
        return "unrecognised command";
    }
    return spec->describe(arguments);
}

std::optional<Bitmap> CommandRead::image() const {
    return spec != nullptr ? spec->image(arguments) : std::nullopt;
}

}  // namespace vkit
