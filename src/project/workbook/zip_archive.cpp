#include "project/workbook/zip_archive.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "media/files.hpp"

namespace vkit {

ZipArchive::ZipArchive(ByteSpan content, std::string name, std::size_t limit)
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
    }
    if (unpacked > limit) {
        throw InputError(fmt::format("{}: the workbook unpacks to more than the limit of {} MiB",
                                     name_, limit / mebibyte));
    }
}

std::optional<std::string> ZipArchive::read(const std::string& member) const {
    zip_stat_t status;
    if (zip_stat(archive_.get(), member.c_str(), ZIP_FL_NOCASE, &status) != 0) {
        return std::nullopt;
    }
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen_index(archive_.get(), status.index, 0), zip_fclose);
    // The stated size is what passed the limit, so a member that holds more is refused. Reading to
    // the end also has the checksum checked.
    std::string text(status.size, '\0');
    char beyond = 0;
    if (!file || !std::cmp_equal(zip_fread(file.get(), text.data(), text.size()), text.size()) ||
        zip_fread(file.get(), &beyond, 1) != 0) {
        throw InputError(
            fmt::format("{}: the workbook is damaged: {} cannot be unpacked", name_, member));
    }
    return text;
}

}  // namespace vkit
