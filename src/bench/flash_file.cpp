#include "bench/flash_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <cstdio>
#include <sstream>

#include "core/error.hpp"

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

/// Gives `draft` the name `path`, unless something has taken that name meanwhile.
bool publish_draft(const std::filesystem::path& draft, const std::filesystem::path& path) {
    if (::renameat2(AT_FDCWD, draft.c_str(), AT_FDCWD, path.c_str(), RENAME_NOREPLACE) == 0) {
        return true;
    }
    // Network file systems lack that flag.
    return errno == EINVAL && ::link(draft.c_str(), path.c_str()) == 0 &&
           ::unlink(draft.c_str()) == 0;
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

FlashFile::FlashFile(std::filesystem::path path, pty::Descriptor file)
    : path_(std::move(path)), file_(std::move(file)) {}

std::optional<FlashFile> FlashFile::open(const std::filesystem::path& path, const Board& blank) {
    if (blank.storage().size() == 0) {
        throw InputError(fmt::format("{} has no memory to keep in a flash file", blank.kit().name));
    }
    struct stat about{};
    if (::stat(path.c_str(), &about) != 0 && errno == ENOENT) {
        return std::nullopt;
    }
    // Looked at first, because merely opening a device can disturb it.
    if (about.st_mode != 0 && !S_ISREG(about.st_mode)) {
        throw InputError(fmt::format("{} is not a flash file: it is a {}", path.string(),
                                     S_ISDIR(about.st_mode) ? "folder" : "device, pipe or socket"));
    }
    pty::Descriptor descriptor(::open(path.c_str(), O_RDWR | O_CLOEXEC));
    if (!descriptor) {
        throw InputError(fmt::format("cannot open the flash file {} for writing: {}", path.string(),
                                     pty::last_error()));
    }
    FlashFile file(path, std::move(descriptor));
    file.lock();
    file.read_header();
    file.check_fits(blank);
    file.read_storage(blank);
    return file;
}

FlashFile FlashFile::create(const std::filesystem::path& path, const Board& board) {
    const auto cannot_create = [&] {
        return fmt::format("cannot create the flash file {}: {}", path.string(), pty::last_error());
    };
    const std::filesystem::path draft = path.parent_path() / fmt::format(".vkit-{}.new", getpid());
    ::unlink(draft.c_str());  // left by a killed process that had our number
    pty::Descriptor descriptor(::open(draft.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (!descriptor) {
        throw InputError(cannot_create());
    }
    FlashFile file(path, std::move(descriptor));
    try {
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
        if (!publish_draft(draft, path)) {
            throw InputError(cannot_create());
        }
    } catch (...) {
        ::unlink(draft.c_str());
        throw;
    }
    return file;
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
    if (::fdatasync(file_.get()) != 0) {
        fail_to_write();
    }
    if (struct stat about{}; ::fstat(file_.get(), &about) == 0 && about.st_nlink == 0) {
        throw Failure("the flash file " + path_.string() +
                      " was deleted or replaced while the kit ran, so its memory is not kept");
    }
}

void FlashFile::lock() const {
    if (::flock(file_.get(), LOCK_EX | LOCK_NB) != 0) {
        refuse(errno == EWOULDBLOCK ? "is in use by another vkit"
                                    : "cannot be locked: " + pty::last_error());
    }
}

void FlashFile::read_header() {
    std::string page(header_size, '\0');
    const ssize_t size = ::pread(file_.get(), page.data(), page.size(), 0);
    if (size < 0) {
        refuse("cannot be read: " + pty::last_error());
    }
    if (size == 0) {
        refuse("is empty, so it is truncated or not a flash file; delete it to start afresh");
    }
    page.resize(size);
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
    const auto size = static_cast<std::size_t>(::lseek(file_.get(), 0, SEEK_END));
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
            read_at(position, stored);
            memory.read(offset, present);
            // A blank page takes no room until it is written.
            if (stored != present) {
                memory.write(offset, stored);
            }
            position += Memory::page_size;
        }
    }
}

void FlashFile::read_at(std::size_t offset, std::span<Byte> out) const {
    const ssize_t count = ::pread(file_.get(), out.data(), out.size(), static_cast<off_t>(offset));
    if (count != std::ssize(out)) {
        refuse(count < 0 ? "cannot be read: " + pty::last_error() : "is truncated");
    }
}

void FlashFile::write_at(std::size_t offset, ByteSpan bytes) const {
    while (!bytes.empty()) {
        const ssize_t count =
            ::pwrite(file_.get(), bytes.data(), bytes.size(), static_cast<off_t>(offset));
        if (count < 0) {
            fail_to_write();
        }
        offset += count;
        bytes = bytes.subspan(count);
    }
}

void FlashFile::refuse(const std::string& why) const {
    throw InputError(fmt::format("the flash file {} {}", path_.string(), why));
}

void FlashFile::fail_to_write() const {
    throw Failure(
        fmt::format("cannot write the flash file {}: {}", path_.string(), pty::last_error()));
}

}  // namespace vkit
