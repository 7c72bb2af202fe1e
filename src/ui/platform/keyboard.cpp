#include "ui/platform/keyboard.hpp"

#include <SDL.h>

namespace vkit::ui {

char key_place(int scancode) {
    if (scancode >= SDL_SCANCODE_A && scancode <= SDL_SCANCODE_Z) {
        return static_cast<char>('A' + scancode - SDL_SCANCODE_A);
    }
    if (scancode >= SDL_SCANCODE_1 && scancode <= SDL_SCANCODE_9) {
        return static_cast<char>('1' + scancode - SDL_SCANCODE_1);
    }
    return scancode == SDL_SCANCODE_COMMA ? ',' : '\0';
}

std::string key_legend(char place) {
    std::string name(1, place);
    if (place >= '1' && place <= '9') {
        return name;  // every layout has the digits there, if only with Shift
    }
    return SDL_GetKeyName(SDL_GetKeyFromScancode(SDL_GetScancodeFromName(name.c_str())));
}

}  // namespace vkit::ui
