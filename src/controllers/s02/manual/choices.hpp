#pragma once

#include "controllers/s02/messages.hpp"

namespace vkit::s02::manual {

/// The settings that only these two kits have. spec.cpp describes them.
struct Choices {
    Duration timer_unit = 1ms;
    bool show_bare_image = true;
    bool backlight_at_once = false;
    Version firmware_version{'1', '0'};
    bool report_blank_start = true;
    int receive_buffer = protocol::buffer_size;
    Spellings disable_command = Spellings::both;
    Spellings block_upload = Spellings::both;
};

}  // namespace vkit::s02::manual
