#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "core/bytes.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
struct zip;

namespace vkit {

/// An .xlsx file's container: a ZIP file of XML parts, which name each other in relationships.
/// Throws InputError.
class Package {
public:
    struct Relationship {
        std::string id;
        /// The last word of its type, such as "styles".
        std::string kind;
        std::string part;
    };

    /// Borrows `content`. Refuses it if its parts together unpack to more than `limit` bytes.
    Package(ByteSpan content, std::string name, std::size_t limit);

    bool has(const std::string& part) const;
    pugi::xml_document open(const std::string& part) const;
    /// Those of `part`, or for "" those of the package itself.
    std::vector<Relationship> relationships(const std::string& part) const;

    [[noreturn]] void refuse_as_damaged(const std::string& cause) const;

private:
    std::string name_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    /// Each member's index, under its plain name.
    std::map<std::string, std::uint64_t> members_;
};

// Writers choose their own namespace prefixes, so these go by the name after any prefix.
std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
pugi::xml_attribute attribute_named(pugi::xml_node element, std::string_view name);

}  // namespace vkit
