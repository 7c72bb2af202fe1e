#include "emulator/flash_file.hpp"

#include <fmt/core.h>

#include <sstream>

#include "os/error.hpp"

namespace vkit {
namespace {

constexpr std::string_view flash_magic = "vkit flash\n";

using FlashPage = std::array<Byte, Memory::page_size>;

/// Reads a line of the header such as "units 1".
template <class Value>
bool read_header_line(std::istream& lines, std::string_view key, Value& value) {
    std::string word;
    return lines >> word >> value && word == key;
}

}  // namespace

FlashFile::Header FlashFile::Header::of(const Board& board) {
    return {std::string(name_of(board.kit().controller)),
            static_cast<std::size_t>(board.unit_count()), board.storage().size()};
}

std::string FlashFile::Header::text() const {
    std::string page = fmt::format("{}version {}\ncontroller {}\nunits {}\nunit-size {}\n",
                                   flash_magic, version, controller, units, unit_size);
    page.resize(header_size, '\0');
    return page;
}

FlashFile::FlashFile(std::filesystem::path path, os::File file)
    : path_(std::move(path)), file_(std::move(file)) {}

std::optional<FlashFile> FlashFile::open(const std::filesystem::path& path, const Board& blank) {
    if (blank.storage().size() == 0) {
        throw InputError(fmt::format("{} has no memory to keep in a flash file", blank.kit().name));
    }
    std::error_code unknown;
    const std::filesystem::file_status status = std::filesystem::status(path, unknown);
    if (status.type() == std::filesystem::file_type::not_found) {
        return std::nullopt;
    }
    // Looked at first, because merely opening a device can disturb it.
    if (exists(status) && !is_regular_file(status)) {
        throw InputError(fmt::format("{} is not a flash file: it is a {}", path.string(),
                                     is_directory(status) ? "folder" : "device, pipe or socket"));
    }
    try {
        FlashFile file(path, os::File(path, os::File::Access::update));
        file.lock();
        file.read_header();
        file.check_fits(blank);
        file.read_storage(blank);
        return file;
    } catch (const os::Error& error) {
        throw InputError(fmt::format("cannot open the flash file {} for writing: {}", path.string(),
                                     error.what()));
    }
}

FlashFile FlashFile::create(const std::filesystem::path& path, const Board& board) {
    try {
        FlashFile file(path, os::File::draft_of(path));
        file.lock();
        file.header_ = Header::of(board);
        file.saved_ = board.all_storage();
        // Blank pages are written too: with no holes, a disk that fills up later loses nothing.
        Bytes content;
        append(content, bytes_of(file.header_.text()));
        for (const Memory& memory : file.saved_) {
            append(content, memory.read(0, memory.size()));
        }
        file.write_at(0, content);
        file.file_.publish(path, os::File::Existing::refuse);
        return file;
    } catch (const os::Error& error) {
        throw InputError(
            fmt::format("cannot create the flash file {}: {}", path.string(), error.what()));
    }
}

void FlashFile::check_fits(const Board& board) const {
    const Header needed = Header::of(board);
    if (header_.controller != needed.controller) {
        refuse(
            fmt::format("belongs to another controller: it was made for {0}, and this kit is "
                        "{1}; use --kit {0}, or another file",
                        header_.controller, needed.controller));
    }
    if (header_.units != needed.units) {
        refuse(
            fmt::format("was made for {0} unit(s), and this kit has {1}; use --set units={0}, "
                        "or another file",
                        header_.units, needed.units));
    }
    if (header_.unit_size != needed.unit_size) {
        refuse(fmt::format("is damaged: its header gives a unit {} bytes, where {} has {}",
                           header_.unit_size, needed.controller, needed.unit_size));
    }
}

void FlashFile::save(const Board& board) {
    for (std::size_t unit = 0; unit < saved_.size(); ++unit) {
        const Memory& memory = board.storage(static_cast<int>(unit));
        bool changed = false;
        for (std::size_t index = 0; index < memory.page_count(); ++index) {
            if (!memory.shares_page(saved_[unit], index)) {
                const std::size_t offset = index * Memory::page_size;
                FlashPage page;
                memory.read(offset, page);
                write_at(header_size + unit * header_.unit_size + offset, page);
                changed = true;
            }
        }
        if (changed) {
            saved_[unit] = memory;
        }
    }
}

void FlashFile::sync() const {
    try {
        file_.sync();
    } catch (const os::Error& error) {
        fail_to_write(error);
    }
    if (file_.deleted()) {
        throw Failure("the flash file " + path_.string() +
                      " was deleted or replaced while the kit ran, so its memory is not kept");
    }
}

void FlashFile::lock() const {
    if (!file_.try_lock()) {
        refuse("is in use by another vkit");
    }
}

void FlashFile::read_header() {
    FlashPage bytes;
    const std::string page(bytes.begin(), bytes.begin() + file_.read_at(0, bytes));
    if (page.empty()) {
        refuse("is empty, so it is truncated or not a flash file; delete it to start afresh");
    }
    if (!page.starts_with(flash_magic) && !flash_magic.starts_with(page)) {
        throw InputError(path_.string() + " is not a flash file: it lacks vkit's header");
    }

    // The version comes first, since a later one may change all the rest.
    std::istringstream lines(page.substr(std::min(page.size(), flash_magic.size())));
    int file_version = 0;
    const bool has_version = read_header_line(lines, "version", file_version);
    if (has_version && file_version > version) {
        refuse(
            fmt::format("is of version {}, and this vkit reads up to version {}; it needs a "
                        "later vkit",
                        file_version, version));
    }
    if (page.size() < header_size) {
        refuse("is truncated: it ends within its header");
    }
    const bool whole = file_version == version &&
                       read_header_line(lines, "controller", header_.controller) &&
                       read_header_line(lines, "units", header_.units) &&
                       read_header_line(lines, "unit-size", header_.unit_size);
    const bool plain_name = header_.controller.find_first_not_of(
                                "abcdefghijklmnopqrstuvwxyz0123456789") == std::string::npos;
    if (!whole || !plain_name || header_.text() != page) {
        refuse("is damaged: its header cannot be read");
    }
}

void FlashFile::read_storage(const Board& blank) {
    const std::size_t expected = header_size + header_.units * header_.unit_size;
    const std::uint64_t size = file_.size();
    if (size != expected) {
        refuse(fmt::format("is {}: it has {} bytes, and should have {}",
                           size < expected ? "truncated" : "too long", size, expected));
    }
    saved_ = blank.all_storage();
    std::size_t position = header_size;
    for (Memory& memory : saved_) {
        for (std::size_t offset = 0; offset < memory.size(); offset += Memory::page_size) {
            FlashPage stored;
            FlashPage present;
            if (file_.read_at(position, stored) != stored.size()) {
                refuse("is truncated");
            }
            memory.read(offset, present);
            // A blank page takes no room until it is written.
            if (stored != present) {
                memory.write(offset, stored);
            }
            position += Memory::page_size;
        }
    }
}

void FlashFile::write_at(std::size_t offset, ByteSpan bytes) const {
    try {
        file_.write_at(offset, bytes);
    } catch (const os::Error& error) {
        fail_to_write(error);
    }
}

void FlashFile::refuse(const std::string& why) const {
    throw InputError(fmt::format("the flash file {} {}", path_.string(), why));
}

void FlashFile::fail_to_write(const std::exception& cause) const {
    throw Failure(fmt::format("cannot write the flash file {}: {}", path_.string(), cause.what()));
}

}  // namespace vkit
