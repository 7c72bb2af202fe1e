#include "project/art/characters.hpp"

#include <fmt/core.h>
#include <utf8.h>
#include <utf8proc.h>

#include <cstdlib>
#include <memory>
#include <optional>

#include "controllers/fonts.hpp"
#include "core/error.hpp"

namespace vkit {
namespace {

constexpr char32_t no_break_space = 0xA0;
constexpr char32_t micro_sign = 0xB5;
constexpr char32_t greek_mu = 0x3BC;

std::optional<std::string> normalised(std::string_view text, int options) {
    utf8proc_uint8_t* result = nullptr;
    const auto size = utf8proc_map(bytes_of(text).data(), std::ssize(text), &result,
                                   static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | options));
    const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
    return size < 0 ? std::nullopt : std::optional(std::string(result, result + size));
}

/// Unicode's NFC, without what is meant to be invisible, such as a soft hyphen.
std::u32string composed(std::string_view line) {
    const std::optional<std::string> text = normalised(line, UTF8PROC_STABLE | UTF8PROC_IGNORE);
    if (!text) {
        throw InputError("the text is not valid UTF-8");
    }
    return utf8::utf8to32(*text);
}

const utf8proc_property_t& properties_of(char32_t character) {
    return *utf8proc_get_property(static_cast<utf8proc_int32_t>(character));
}

std::string describe_character(char32_t character) {
    const std::uint32_t code = character;
    return properties_of(character).category == UTF8PROC_CATEGORY_CC
               ? fmt::format("control character {:02X}", code)
               : fmt::format("'{}' (U+{:04X})", utf8_of({&character, 1}), code);
}

}  // namespace

std::u32string spell_built_in(std::string_view line, std::string_view advice) {
    std::u32string characters = composed(line);
    for (char32_t& character : characters) {
        character = character == greek_mu         ? micro_sign
                    : character == no_break_space ? U' '
                                                  : character;
        if (fonts::lettering_glyph(fonts::Font::small, character) == nullptr) {
            throw InputError(fmt::format("the built-in fonts have ASCII and Latin-1, and no {}{}",
                                         describe_character(character), advice));
        }
    }
    return characters;
}

std::u32string spell_for(const FontFile& font, std::string_view line) {
    std::u32string characters = composed(line);
    for (const char32_t character : characters) {
        const utf8proc_property_t& properties = properties_of(character);
        if (!font.has(character) || properties.category == UTF8PROC_CATEGORY_CC) {
            throw InputError(font.name() + " has no " + describe_character(character));
        }
        if (properties.bidi_class == UTF8PROC_BIDI_CLASS_R ||
            properties.bidi_class == UTF8PROC_BIDI_CLASS_AL) {
            throw InputError(describe_character(character) +
                             " is written from right to left, which vkit cannot do; use an image");
        }
    }
    return characters;
}

std::string without_accents_or_case(std::string_view text) {
    return normalised(text, UTF8PROC_STRIPMARK | UTF8PROC_CASEFOLD).value_or(std::string(text));
}

std::string utf8_of(std::u32string_view characters) {
    return utf8::utf32to8(characters);
}

std::string first_character(std::string_view text) {
    auto end = text.begin();
    utf8::next(end, text.end());
    return {text.begin(), end};
}

}  // namespace vkit
