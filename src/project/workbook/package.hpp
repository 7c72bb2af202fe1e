#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "core/bytes.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
struct zip;

namespace vkit {

/// An .xlsx file's container: a ZIP file of XML parts, which name each other in relationships.
/// Throws InputError.
class Package {
public:
    /// Borrows `content`. Refuses it if its parts together unpack to more than `limit` bytes.
    Package(ByteSpan content, std::string name, std::size_t limit);

    bool has(const std::string& part) const { return members_.contains(part); }
    /// Writers choose their own namespace prefixes, so each element's is taken off.
    pugi::xml_document open(const std::string& part) const;
    /// The parts that `part` names, or for "" that the package does. Each stands under its id, and
    /// under the last word of its type, such as "styles".
    std::map<std::string, std::string> related_to(const std::string& part) const;

    [[noreturn]] void refuse_as_damaged(const std::string& cause) const;

private:
    std::string name_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    /// Each member's index, under its plain name.
    std::map<std::string, std::uint64_t> members_;
};

/// An element's or attribute's name after any prefix.
std::string_view local_name(std::string_view name);

}  // namespace vkit
