#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "controllers/board.hpp"
#include "os/file.hpp"

namespace vkit {

/// A kit's non-volatile memory on disk: a page of header, then each unit's bytes as they are. See
/// docs/kits.md. The file is locked for as long as this object lives.
class FlashFile {
public:
    static constexpr int version = 1;
    /// A whole page, so that no page of memory straddles two of the file's: a kill cannot tear one.
    static constexpr std::size_t header_size = Memory::page_size;

    /// Opens the file for a kit like `blank`, or gives nothing if there is no such file. A file
    /// that does not fit or is in use throws InputError, and is left untouched.
    static std::optional<FlashFile> open(const std::filesystem::path& path, const Board& blank);

    /// Makes a new file of the board's storage. It appears whole or not at all.
    static FlashFile create(const std::filesystem::path& path, const Board& board);

    const std::filesystem::path& path() const { return path_; }
    /// What the file holds.
    const std::vector<Memory>& storage() const { return saved_; }

    /// Throws InputError unless the board's storage is of this file's kind.
    void check_fits(const Board& board) const;

    /// Writes the pages that have changed, after which they outlast this process. Throws Failure.
    void save(const Board& board);

    /// Waits until what was saved is on the disk itself, under some name. Throws Failure.
    void sync() const;

private:
    struct Header {
        std::string controller;
        std::size_t units = 0;
        std::size_t unit_size = 0;

        static Header of(const Board& board);
        std::string text() const;
    };

    FlashFile(std::filesystem::path path, os::File file);

    void lock() const;
    void read_header();
    void read_storage(const Board& blank);
    void write_at(std::size_t offset, ByteSpan bytes) const;
    [[noreturn]] void refuse(const std::string& why) const;
    [[noreturn]] void fail_to_write(const std::exception& cause) const;

    std::filesystem::path path_;
    os::File file_;
    Header header_;
    std::vector<Memory> saved_;
};

}  // namespace vkit
