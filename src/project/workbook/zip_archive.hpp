#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/bytes.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
struct zip;

namespace vkit {

/// A ZIP file in memory. Throws InputError.
class ZipArchive {
public:
    /// Borrows `content`. Refuses it if its members together unpack to more than `limit` bytes.
    ZipArchive(ByteSpan content, std::string name, std::size_t limit);

    /// Empty if there is no such member.
    std::optional<std::string> read(const std::string& member) const;

private:
    std::string name_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
};

}  // namespace vkit
