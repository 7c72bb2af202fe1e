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
        Bitmap top_left(glass);
        top_left.set(0, 0);
        text_ = fmt::format(header_opening, upper_case(prefix_),
                            bit(top_left.encode().front(), 7) ? "leftmost" : "rightmost",
                            width_of(glass), height_of(glass), image_size(glass));
    }

    void add(const ScreenDesign& screen) {
        const std::string name = claim(screen.name);
        std::vector<std::string> codes;
        std::vector<std::string> blinks;
        std::vector<std::string> times;
        std::vector<Bitmap> pictures;
        for (const auto& [bitmap, milliseconds, backlight] : screen.frames) {
            codes.push_back(c_byte(packs_codes_ ? backlight.packed() : backlight.on));
            blinks.push_back(c_byte(backlight.off));
            times.push_back(std::to_string(milliseconds));
            pictures.push_back(bitmap);
        }
        text_ += comment_on(screen.name);
        if (pictures.size() > 1) {
            define(name + "_frames", std::to_string(pictures.size()));
        }
        add_values("uint8_t", name + "_backlight", codes);
        if (!packs_codes_) {
            add_values("uint8_t", name + "_blink", blinks);
        }
        if (screen.timed) {
            add_values("uint32_t", name + "_ms", times, "UL");
        }
        add_pictures(name, pictures);
    }

    /// A picture that is no screen has no backlight.
    void add(const std::string& title, const Bitmap& picture) {
        text_ += comment_on(title);
        add_pictures(claim(std::filesystem::path(title).stem().string()), {&picture, 1});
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

    void define(const std::string& name, std::string_view value) {
        text_ += fmt::format("#define {} {}\n", upper_case(name), value);
    }

    void add_array(std::string_view type, std::string_view declarator, std::string_view items) {
        text_ += fmt::format("static const {} {} {}_FLASH = {{{}}};\n", type, declarator,
                             upper_case(prefix_), items);
    }

    /// A macro for a still screen's value, and an array for an animation's.
    void add_values(std::string_view type, const std::string& name,
                    const std::vector<std::string>& values, const char* literal_suffix = "") {
        if (values.size() == 1) {
            return define(name, values.front() + literal_suffix);
        }
        add_array(type, fmt::format("{}[{}]", name, values.size()), join(values, ", "));
    }

    void add_pictures(const std::string& name, std::span<const Bitmap> pictures) {
        const bool still = pictures.size() == 1;
        std::string items = "\n";
        for (const Bitmap& picture : pictures) {
            items += still ? c_rows(picture, "    ")
                           : "    {\n" + c_rows(picture, "        ") + "    },\n";
        }
        const std::string count = still ? "" : fmt::format("[{}]", pictures.size());
        const int size = image_size(pictures.front().resolution());
        add_array("uint8_t", fmt::format("{}{}[{}]", name, count, size), items);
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
        if (!screen.is_filler) {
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
