#include "project/edit/text_file.hpp"

#include <utf8.h>

#include <algorithm>

namespace vkit {

TextFile::TextFile(ByteSpan content, const std::string& name)
    : text_(decode_text(content, name)), encoding_(encoding_of(content)) {
    const bool wide = encoding_ != TextEncoding::utf8;
    const std::size_t step = wide ? 2 : 1;
    const std::size_t high = encoding_ == TextEncoding::utf16_big ? 0 : 1;
    const auto unit_at = [&](std::size_t at) -> int {
        if (at >= content.size()) {
            return 0;
        }
        return wide ? content[at + high] << 8 | content[at + 1 - high] : content[at];
    };

    marked_ = wide ? unit_at(0) == 0xFEFF : utf8::starts_with_bom(content.begin(), content.end());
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
    std::string text = marked_ ? "\xEF\xBB\xBF" : "";
    auto ending = endings_.begin();
    for (const char& character : text_) {
        text += character == '\n' ? *ending++ : std::string_view(&character, 1);
    }
    if (encoding_ == TextEncoding::utf8) {
        return {text.begin(), text.end()};
    }
    const bool big_endian = encoding_ == TextEncoding::utf16_big;
    Bytes content;
    for (const char16_t unit : utf8::utf8to16(text)) {
        content.push_back(low_byte(big_endian ? unit >> 8 : unit));
        content.push_back(low_byte(big_endian ? unit : unit >> 8));
    }
    return content;
}

}  // namespace vkit
