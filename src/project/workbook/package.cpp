#include "project/workbook/package.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "core/error.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"
#include "media/files.hpp"

namespace vkit {
namespace {

struct PrefixRemover : pugi::xml_tree_walker {
    bool for_each(pugi::xml_node& node) override {
        if (const std::string name(local_name(node.name())); name != node.name()) {
            node.set_name(name.c_str());
        }
        return true;
    }
};

/// One spelling for the many that writers use: any letter case, \ for /, and %20 for a blank.
std::string plain_part_name(std::string_view name, const std::filesystem::path& folder = "") {
    std::string plain;
    for (std::size_t at = 0; at < name.size(); ++at) {
        const auto code = name[at] == '%' ? whole_number(name.substr(at + 1, 2), 16) : std::nullopt;
        plain += code ? static_cast<char>(*code) : name[at];
        at += code ? 2 : 0;
    }
    std::ranges::replace(plain, '\\', '/');
    return lower_case(("/" / folder / plain).lexically_normal().relative_path().generic_string());
}

}  // namespace

Package::Package(ByteSpan content, std::string name, std::size_t limit)
    : name_(std::move(name)), archive_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(content.data(), content.size(), 0, nullptr);
    archive_.reset(source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr);
    if (!archive_) {
        zip_source_free(source);
        throw InputError(name_ + ": the workbook is truncated or damaged: it is no whole ZIP file");
    }
    zip_uint64_t unpacked = 0;
    zip_stat_t member;
    for (zip_uint64_t index = 0; zip_stat_index(archive_.get(), index, 0, &member) == 0; ++index) {
        unpacked += std::min<zip_uint64_t>(member.size, limit + 1);
        members_.emplace(plain_part_name(member.name), index);
    }
    if (unpacked > limit) {
        throw InputError(fmt::format("{}: the workbook unpacks to more than the limit of {} MiB",
                                     name_, limit / mebibyte));
    }
}

pugi::xml_document Package::open(const std::string& part) const {
    zip_stat_t status;
    if (!has(part) || zip_stat_index(archive_.get(), members_.at(part), 0, &status) != 0) {
        refuse_as_damaged("it lacks " + part);
    }
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen_index(archive_.get(), status.index, 0), zip_fclose);
    // The stated size is what passed the limit, so a member that holds more is refused. Reading to
    // the end also has the checksum checked.
    std::string text(status.size, '\0');
    char beyond = 0;
    if (!file || !std::cmp_equal(zip_fread(file.get(), text.data(), text.size()), text.size()) ||
        zip_fread(file.get(), &beyond, 1) != 0) {
        refuse_as_damaged(part + " cannot be unpacked");
    }
    pugi::xml_document document;
    // A cell of blanks is text like any other.
    const pugi::xml_parse_result result = document.load_buffer(
        text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (!result) {
        refuse_as_damaged(part + ": " + result.description());
    }
    PrefixRemover remover;
    document.traverse(remover);
    return document;
}

std::map<std::string, std::string> Package::related_to(const std::string& part) const {
    const std::filesystem::path path = part;
    const std::string list =
        (path.parent_path() / "_rels" / (path.filename().string() + ".rels")).generic_string();
    std::map<std::string, std::string> found;
    if (has(list)) {
        const pugi::xml_document document = open(list);
        for (const pugi::xml_node link : document.document_element().children()) {
            const std::string type = link.attribute("Type").value();
            found[link.attribute("Id").value()] = found[type.substr(type.rfind('/') + 1)] =
                plain_part_name(link.attribute("Target").value(), path.parent_path());
        }
    }
    return found;
}

void Package::refuse_as_damaged(const std::string& cause) const {
    throw InputError(name_ + ": the workbook is damaged: " + cause);
}

std::string_view local_name(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

}  // namespace vkit
