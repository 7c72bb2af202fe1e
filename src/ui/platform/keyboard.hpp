#pragma once

#include <string>

namespace vkit::ui {

/// The digit, capital or comma that a US keyboard has at an SDL scancode, or 0.
char key_place(int scancode);

/// What the user's own keyboard has written on that key.
std::string key_legend(char place);

}  // namespace vkit::ui
