#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "core/bytes.hpp"
#include "os/file.hpp"

// Users' files. Reading throws InputError and writing Failure, each with the path and the cause.
namespace vkit {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

/// Refuses a file of more than `limit` bytes, a folder, a pipe or a device, without reading it.
Bytes read_file(const std::filesystem::path& path, std::size_t limit);

enum class TextEncoding { utf8, utf16_little, utf16_big };

/// Without a byte-order mark, UTF-16 shows in the zero halves of two opening ASCII characters.
TextEncoding encoding_of(ByteSpan content);

/// Text as an editor saved it, as UTF-8 with no byte-order mark and with every line ended by \n.
/// Takes UTF-8 and UTF-16, and refuses anything else with its line. `name` is for messages.
std::string decode_text(ByteSpan content, const std::string& name);

/// read_file() and decode_text().
std::string read_text(const std::filesystem::path& path, std::size_t limit);

/// Whether writing to one would destroy what is, or is going to be, at the other.
bool same_file(const std::filesystem::path& a, const std::filesystem::path& b);

/// With any folders that lead to it. An empty path is the current folder.
void make_folder(const std::filesystem::path& folder);

/// Replaces the file in one step: after a failure or a crash it is as it was. `last_check`
/// runs just before that step, since other editors heed no lock, and may throw.
void write_file(const std::filesystem::path& path, ByteSpan content,
                os::File::Existing existing = os::File::Existing::replace,
                const std::function<void()>& last_check = {});
void write_file(const std::filesystem::path& path, std::string_view content);

/// A file that is written piece by piece, through a buffer, with every write checked.
///
/// A symbolic link is followed. A pipe or a device, such as /dev/stdout, is written in place.
class OutputFile {
public:
    enum class Mode {
        /// The file grows under its own name, so what was flushed outlasts a crash.
        in_place,
        /// The file takes its name at close(). Without that, whatever had the name stays.
        atomic,
    };

    explicit OutputFile(std::filesystem::path path, Mode mode = Mode::in_place);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    /// Cannot report an error: call close().
    ~OutputFile();

    void write(ByteSpan bytes);
    void write(std::string_view text) { write(bytes_of(text)); }
    void flush();
    /// Does nothing the second time. The arguments are for an atomic file, as in write_file().
    void close(os::File::Existing existing = os::File::Existing::replace,
               const std::function<void()>& last_check = {});

    const std::filesystem::path& path() const { return path_; }

private:
    template <class Action>
    void checked(Action action) const;

    std::filesystem::path path_;
    std::filesystem::path target_;  // path_ with its links followed; empty when writing in place
    std::optional<os::File> file_;
    Bytes buffer_;
};

}  // namespace vkit
