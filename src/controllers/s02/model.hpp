#pragma once

#include "controllers/catalogue.hpp"
#include "controllers/protocol.hpp"

namespace vkit::s02 {

inline constexpr int baud = 115200;
inline constexpr Duration backlight_cycle = 1s;

/// The first byte of each command, besides those in protocol.hpp.
namespace opcode {
inline constexpr Byte erase = 0x21;
inline constexpr Byte control = 0x26;
inline constexpr Byte set_level = 0x27;
inline constexpr Byte download_image = 0x28;
inline constexpr Byte upload_image = 0x29;
inline constexpr Byte download_block = 0x2A;
inline constexpr Byte upload_block = 0x2B;
inline constexpr Byte set_backlights = 0x2C;
inline constexpr Byte set_images = 0x2D;
}  // namespace opcode

/// The first byte of each report, for switches 1 and 2.
namespace report {
inline constexpr std::array<Byte, 2> pressed{0x81, 0x82};
inline constexpr std::array<Byte, 2> timer_expired{0x83, 0x84};
inline constexpr std::array<Byte, 2> released{0xC1, 0xC2};
inline constexpr std::array<Byte, 2> address{0xFF, 0xFE};
}  // namespace report

/// All that a firmware needs to know of the board that it runs on.
struct Model {
    Controller controller{};
    const char* name = "";
    Resolution resolution{};
    /// The second byte of the download and upload commands.
    Byte selector = 0;
    /// Brightness on the S02G1, contrast on the S0205.
    const char* level_name = "";
    const char* level_command = "";
    Byte level_selector = 0;
    int default_level = 0;
    int default_level_1_9 = 0;
    /// Whether firmware 1.9 takes two LED codes of 00 for steady white.
    bool zero_codes_are_white = false;
    /// The selector that its manual prints for a block upload (ruling K12).
    Byte block_upload_selector = 0;
    /// For the warning when a host sends this kit's images to the other.
    const char* image_size_hint = "";
};

inline constexpr Model s02g1{
    .controller = {"s02g1"},
    .name = "S02G1",
    .resolution = Resolution::lcd64x32,
    .selector = 0x52,
    .level_name = "brightness",
    .level_command = "set brightness",
    .level_selector = 0x4E,
    .default_level = 7,
    .default_level_1_9 = 7,
    .block_upload_selector = 0x56,
    .image_size_hint = "256-byte images are the S02G1's: did you mean --kit s02g1?",
};

inline constexpr Model s0205{
    .controller = {"s0205"},
    .name = "S0205",
    .resolution = Resolution::lcd36x24,
    .selector = 0x51,
    .level_name = "contrast",
    .level_command = "set contrast",
    .level_selector = 0x4F,
    .default_level = 4,
    .default_level_1_9 = 3,
    .zero_codes_are_white = true,
    .block_upload_selector = 0x51,
    .image_size_hint = "120-byte images are the S0205's: did you mean --kit s0205?",
};

constexpr const Model& model_of(Controller controller) {
    return controller == s02g1.controller ? s02g1 : s0205;
}

constexpr const Model& other_model(const Model& model) {
    return model.controller == s02g1.controller ? s0205 : s02g1;
}

}  // namespace vkit::s02
