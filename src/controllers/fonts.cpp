#include "controllers/fonts.hpp"

#include <algorithm>
#include <sstream>
#include <string>
#include <vector>

#include "core/embedded_file.hpp"
#include "core/error.hpp"

namespace vkit {

EmbeddedFiles font_files();

namespace fonts {
namespace {

/// Takes a font's lines in turn: a line of indexes, then a line for each row of their glyphs.
class FontReader {
public:
    explicit FontReader(Font font) : metrics_(metrics_of(font)) {}

    void take(const std::string& line) {
        std::istringstream words(line.substr(0, line.find(';')));
        if (indexes_.empty()) {
            for (std::string word; words >> word;) {
                append(indexes_, parse_hex(word));
            }
            return;
        }
        for (const Byte index : indexes_) {
            std::string word;
            words >> word;
            glyphs_[index][row_] = pixels(index, word);
        }
        if (std::string extra; words >> extra) {
            throw InputError("'" + extra + "' has no index above it");
        }
        if (++row_ == metrics_.glyph_height) {
            row_ = 0;
            indexes_.clear();
        }
    }

    const GlyphTable& finish() const {
        if (!indexes_.empty()) {
            throw InputError("the last glyphs have only " + std::to_string(row_) + " rows");
        }
        return glyphs_;
    }

private:
    Byte pixels(Byte index, const std::string& word) const {
        const auto width = static_cast<int>(word.size());
        if (width == 0 || width > metrics_.glyph_width ||
            word.find_first_not_of("#.") != std::string::npos) {
            throw InputError("glyph " + hex_number(index, 2) + " needs a row of 1 to " +
                             std::to_string(metrics_.glyph_width) + " of # and ., not '" + word +
                             "'");
        }
        int row = 0;
        for (int x = 0; x < width; ++x) {
            row |= word[x] == '#' ? 0x80 >> x : 0;
        }
        return low_byte(row);
    }

    FontMetrics metrics_;
    GlyphTable glyphs_{};
    Bytes indexes_;
    int row_ = 0;
};

GlyphTable embedded_font(Font font, const char* ending = ".txt") {
    const std::string path = std::string(metrics_of(font).name) + ending;
    const EmbeddedFiles files = font_files();
    const auto file = std::ranges::find(files, std::string_view(path), &EmbeddedFile::path);
    if (file == files.end()) {
        throw InputError("this program was built without assets/fonts/" + path);
    }
    return parse_font(font, file->content);
}

}  // namespace

const Glyph& built_in_glyph(Font font, Byte index) {
    static const GlyphTable small = embedded_font(Font::small);
    static const GlyphTable large = embedded_font(Font::large);
    return (font == Font::small ? small : large)[index];
}

const Glyph* lettering_glyph(Font font, char32_t character) {
    static const GlyphTable small = embedded_font(Font::small, "-latin1.txt");
    static const GlyphTable large = embedded_font(Font::large, "-latin1.txt");
    constexpr char32_t soft_hyphen = 0xAD;
    if (character > 0xA0 && character <= 0xFF && character != soft_hyphen) {
        return &(font == Font::small ? small : large)[character];
    }
    return character >= ' ' && character <= 0x7F ? &built_in_glyph(font, low_byte(character))
                                                 : nullptr;
}

GlyphTable parse_font(Font font, std::string_view text) {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    if (text.starts_with(byte_order_mark)) {
        text.remove_prefix(byte_order_mark.size());
    }
    FontReader reader(font);
    std::istringstream lines{std::string(text)};
    int number = 0;
    try {
        for (std::string line; std::getline(lines, line);) {
            ++number;
            reader.take(line);
        }
        return reader.finish();
    } catch (const InputError& error) {
        throw InputError(std::string("font ") + metrics_of(font).name + ", line " +
                         std::to_string(number) + ": " + error.what());
    }
}

}  // namespace fonts
}  // namespace vkit
