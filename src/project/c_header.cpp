#include "project/c_header.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "core/names.hpp"
#include "project/art/characters.hpp"
#include "project/compile/compiler.hpp"

namespace vkit {
namespace {

constexpr const char* header_opening =
    R"(/* Written by 'vkit export'. Change the project and export it again, rather than editing this. */
#ifndef {0}_H
#define {0}_H

#include <stdint.h>

/* On an AVR the arrays stay in flash, so read them through these macros. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define {0}_FLASH PROGMEM
#define {0}_READ(address) pgm_read_byte(address)
#define {0}_READ_MS(address) pgm_read_dword(address)
#else
#define {0}_FLASH
#define {0}_READ(address) (*(address))
#define {0}_READ_MS(address) (*(address))
#endif

/* Rows run from the top, and a set bit is dark. A row starts with its {1} pixel, in bit 7. */
#define {0}_WIDTH {2}
#define {0}_HEIGHT {3}
#define {0}_IMAGE_SIZE {4}
)";

/// Small letters and digits, with one underscore for each run of anything else between them.
std::string identifier_from(std::string_view name) {
    std::string result;
    bool parted = false;
    for (const char character : without_accents_or_case(name)) {
        if ((character >= 'a' && character <= 'z') || (character >= '0' && character <= '9')) {
            result += parted && !result.empty() ? "_" : "";
            result += character;
            parted = false;
        } else {
            parted = true;
        }
    }
    return result;
}

/// Nothing in it can end the comment, join lines, or turn the direction of the text.
std::string comment_on(std::string_view name) {
    std::string text;
    for (std::size_t i = 0; i < name.size(); ++i) {
        const auto byte = static_cast<Byte>(name[i]);
        if (name.substr(i, 2) == "\xE2\x80" || name.substr(i, 2) == "\xE2\x81") {
            text += '.';
            i += 2;
        } else if (byte < ' ' || byte == '*' || byte == '?' || byte == '\\' || byte == 0x7F) {
            text += fmt::format("\\x{:02X}", byte);
        } else {
            text += name[i];
        }
    }
    return "\n/* \"" + text + "\" */\n";
}

std::string c_byte(Byte value) {
    return fmt::format("0x{:02X}", value);
}

std::string c_rows(const Bitmap& picture, std::string_view indent) {
    const Bytes bytes = picture.encode();
    const std::size_t row = row_size(picture.resolution());
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        text += fmt::format("{}{},{}", i % row == 0 ? indent : " ", c_byte(bytes[i]),
                            (i + 1) % row == 0 ? "\n" : "");
    }
    return text;
}

class HeaderWriter {
public:
    HeaderWriter(const Kit& kit, std::string_view stem)
        : prefix_(identifier_from(stem)),
          packs_codes_(compiler_of(kit.controller).vocabulary().packs_led_codes) {
        if (prefix_.empty() || prefix_.front() <= '9') {
            prefix_ = identifier_from("art_" + prefix_);
        }
        const Resolution glass = kit.spec().resolution();
        text_ = fmt::format(header_opening, upper_case(prefix_),
                            glass == Resolution::lcd64x32 ? "rightmost" : "leftmost",
                            width_of(glass), height_of(glass), image_size(glass));
    }

    void add(const ScreenDesign& screen) {
        const std::string name = claim(screen.name);
        const std::vector<FrameDesign>& frames = screen.frames;
        text_ += comment_on(screen.name);
        if (frames.size() > 1) {
            return add_animation(name, frames);
        }
        define(name + "_backlight", c_byte(first_code(frames[0])));
        if (!packs_codes_) {
            define(name + "_blink", c_byte(frames[0].backlight.off));
        }
        if (screen.timed) {
            define(name + "_ms", fmt::format("{}UL", frames[0].milliseconds));
        }
        add_still(name, frames[0].bitmap);
    }

    /// A picture that is no screen has no backlight.
    void add(const std::string& title, const Bitmap& picture) {
        text_ += comment_on(title);
        add_still(claim(std::filesystem::path(title).stem().string()), picture);
    }

    std::string finish() const { return text_ + "\n#endif\n"; }

private:
    /// A name that is free with every ending that a screen can give it.
    std::string claim(std::string_view title) {
        constexpr std::array endings{"", "_backlight", "_blink", "_ms", "_frames"};
        const std::string plain = identifier_from(title);
        const std::string wanted = plain.empty() ? "screen" : plain;
        std::string name = wanted;
        const auto is_taken = [&](const char* ending) { return taken_.contains(name + ending); };
        for (int number = 2; std::ranges::any_of(endings, is_taken); ++number) {
            name = fmt::format("{}_{}", wanted, number);
        }
        for (const char* ending : endings) {
            taken_.insert(name + ending);
        }
        return prefix_ + "_" + name;
    }

    Byte first_code(const FrameDesign& frame) const {
        return packs_codes_ ? frame.backlight.packed() : frame.backlight.on;
    }

    void define(const std::string& name, std::string_view value) {
        text_ += fmt::format("#define {} {}\n", upper_case(name), value);
    }

    void add_array(std::string_view type, std::string_view declarator, std::string_view items) {
        text_ += fmt::format("static const {} {} {}_FLASH = {{{}}};\n", type, declarator,
                             upper_case(prefix_), items);
    }

    void add_still(const std::string& name, const Bitmap& picture) {
        add_array("uint8_t", fmt::format("{}[{}]", name, image_size(picture.resolution())),
                  "\n" + c_rows(picture, "    "));
    }

    void add_animation(const std::string& name, const std::vector<FrameDesign>& frames) {
        std::vector<std::string> codes;
        std::vector<std::string> blinks;
        std::vector<std::string> times;
        std::string pictures = "\n";
        for (const FrameDesign& frame : frames) {
            codes.push_back(c_byte(first_code(frame)));
            blinks.push_back(c_byte(frame.backlight.off));
            times.push_back(std::to_string(frame.milliseconds));
            pictures += "    {\n" + c_rows(frame.bitmap, "        ") + "    },\n";
        }
        const std::string count = fmt::format("[{}]", frames.size());
        define(name + "_frames", std::to_string(frames.size()));
        add_array("uint8_t", name + "_backlight" + count, join(codes, ", "));
        if (!packs_codes_) {
            add_array("uint8_t", name + "_blink" + count, join(blinks, ", "));
        }
        add_array("uint32_t", name + "_ms" + count, join(times, ", "));
        add_array("uint8_t",
                  fmt::format("{}{}[{}]", name, count, image_size(frames[0].bitmap.resolution())),
                  pictures);
    }

    std::string prefix_;
    bool packs_codes_;
    /// Without the prefix. READ_MS is what a timed screen called "read" would define.
    std::set<std::string> taken_{"read_ms"};
    std::string text_;
};

}  // namespace

std::string c_header_of(const Artwork& artwork, std::string_view stem) {
    const Kit& kit = *artwork.project.kit;
    HeaderWriter writer(kit, stem);
    bool has_pictures = !artwork.design.screens.empty();
    for (const ScreenDesign& screen : artwork.design.screens) {
        // The switches that `start` leaves out get a screen that the user did not write.
        if (screen.name != "(blank)") {
            writer.add(screen);
        }
    }
    for (const RawPage& page : artwork.design.raw_pages) {
        if (!page.image.empty()) {
            writer.add(page.name.empty() ? kit.spec().address_text(page.address) : page.name,
                       Bitmap::decode(kit.spec().resolution(), page.image));
            has_pictures = true;
        }
    }
    if (!has_pictures) {
        throw InputError(artwork.design.origin + ": the project has no pictures to export");
    }
    return writer.finish();
}

}  // namespace vkit
