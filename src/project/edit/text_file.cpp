#include "project/edit/text_file.hpp"

#include <utf8.h>

#include <algorithm>

#include "media/files.hpp"

namespace vkit {

TextFile::TextFile(ByteSpan content, const std::string& name) : text_(decode_text(content, name)) {
    // It has been decoded, and UTF-8 text holds none of these bytes.
    wide_ = std::ranges::any_of(content, [](Byte byte) { return byte == 0 || byte >= 0xFE; });
    big_endian_ = wide_ && (content[0] == 0 || content[0] == 0xFE);
    const std::size_t step = wide_ ? 2 : 1;
    const auto unit_at = [&](std::size_t at) -> int {
        if (at >= content.size()) {
            return 0;
        }
        return !wide_        ? content[at]
               : big_endian_ ? content[at] << 8 | content[at + 1]
                             : content[at + 1] << 8 | content[at];
    };

    const bool marked = wide_ ? unit_at(0) == 0xFEFF
                              : unit_at(0) == 0xEF && unit_at(1) == 0xBB && unit_at(2) == 0xBF;
    if (marked) {
        mark_.assign(content.begin(), content.begin() + (wide_ ? 2 : 3));
    }
    for (std::size_t at = 0; at < content.size(); at += step) {
        if (unit_at(at) == '\r' && unit_at(at + step) == '\n') {
            endings_.emplace_back("\r\n");
            at += step;
        } else if (unit_at(at) == '\r' || unit_at(at) == '\n') {
            endings_.emplace_back(unit_at(at) == '\r' ? "\r" : "\n");
        }
    }
}

void TextFile::replace(std::size_t begin, std::size_t end, std::string_view text) {
    const auto lines_in = [](std::string_view part) { return std::ranges::count(part, '\n'); };
    const std::string_view old = text_;
    const std::ptrdiff_t line = lines_in(old.substr(0, begin));
    const std::string_view ending =
        endings_.empty() ? "\n" : endings_[std::min(line, std::ssize(endings_) - 1)];
    const auto first = endings_.begin() + line;
    endings_.insert(endings_.erase(first, first + lines_in(old.substr(begin, end - begin))),
                    lines_in(text), ending);
    text_.replace(begin, end - begin, text);
}

Bytes TextFile::content() const {
    std::string text;
    auto ending = endings_.begin();
    for (const char& character : text_) {
        text += character == '\n' ? *ending++ : std::string_view(&character, 1);
    }
    Bytes content = mark_;
    if (!wide_) {
        append(content, bytes_of(text));
        return content;
    }
    for (const char16_t unit : utf8::utf8to16(text)) {
        content.push_back(low_byte(big_endian_ ? unit >> 8 : unit));
        content.push_back(low_byte(big_endian_ ? unit : unit >> 8));
    }
    return content;
}

}  // namespace vkit
