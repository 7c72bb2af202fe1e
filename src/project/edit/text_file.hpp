#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "media/files.hpp"

namespace vkit {

/// A text file's content, to be edited as UTF-8 with \n and saved in the form that it came in.
class TextFile {
public:
    /// Throws as decode_text().
    TextFile(ByteSpan content, const std::string& name);

    const std::string& text() const { return text_; }
    /// A new line ends as the line that it is put into.
    void replace(std::size_t begin, std::size_t end, std::string_view text);

    /// With the first content's encoding and byte-order mark, and each line's own ending.
    Bytes content() const;

private:
    std::string text_;
    /// One for each \n of the text.
    std::vector<std::string_view> endings_;
    TextEncoding encoding_;
    bool marked_ = false;
};

}  // namespace vkit
