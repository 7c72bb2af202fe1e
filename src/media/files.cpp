#include "media/files.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "os/error.hpp"

namespace vkit {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t output_buffer_size = std::size_t{64} * 1024;

std::string size_text(std::size_t size) {
    return size % mebibyte == 0 ? std::to_string(size / mebibyte) + " MiB"
                                : std::to_string(size) + " bytes";
}

const char* kind_of_file(fs::file_status status) {
    if (is_directory(status)) {
        return "a folder";
    }
    if (is_fifo(status)) {
        return "a pipe";
    }
    return is_socket(status) ? "a socket" : "a device";
}

/// Unlike fs::canonical, this also follows a link to a file that does not exist yet.
fs::path follow_links(fs::path path) {
    constexpr int longest_chain = 40;
    std::error_code error;
    for (int hops = 0; hops < longest_chain && fs::is_symlink(path, error); ++hops) {
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return path;
}

/// Throws os::Error.
Bytes read_whole(const fs::path& path, std::size_t limit) {
    // Look before opening: opening a pipe waits for a writer, and opening a serial port resets it.
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (error) {
        throw os::Error(error.message());
    }
    if (!is_regular_file(status)) {
        throw os::Error(std::string("is ") + kind_of_file(status) + ", not a file");
    }
    const os::File file(path, os::File::Access::read);
    // The size is only a hint: the file may be growing.
    Bytes content;
    std::uint64_t size = file.size();
    while (size <= limit) {
        const std::size_t had = content.size();
        content.resize(std::max<std::size_t>(size + 1, 2 * had));
        size = had + file.read_at(had, std::span(content).subspan(had));
        if (size < content.size() && size <= limit) {
            content.resize(size);
            return content;
        }
    }
    throw os::Error("larger than the limit of " + size_text(limit));
}

}  // namespace

Bytes read_file(const fs::path& path, std::size_t limit) {
    try {
        return read_whole(path, limit);
    } catch (const os::Error& error) {
        throw InputError(path.string() + ": " + error.what());
    }
}

std::string read_text(const fs::path& path, std::size_t limit) {
    return decode_text(read_file(path, limit), path.string());
}

bool same_file(const fs::path& a, const fs::path& b) {
    std::error_code unknown;
    if (a.empty() || b.empty()) {
        return false;
    }
    if (fs::exists(a, unknown)) {
        return fs::is_regular_file(a, unknown) && fs::equivalent(a, b, unknown);
    }
    const auto place = [&](const fs::path& path) {
        return fs::weakly_canonical(fs::absolute(follow_links(path), unknown), unknown);
    };
    const fs::path first = place(a);
    return !first.empty() && first == place(b);
}

void make_folder(const fs::path& folder) {
    std::error_code error;
    fs::create_directories(folder.empty() ? "." : folder, error);
    if (error) {
        throw Failure(folder.string() + ": cannot make the folder: " + error.message());
    }
}

void write_file(const fs::path& path, ByteSpan content, os::File::Existing existing,
                const std::function<void()>& last_check) {
    OutputFile file(path, OutputFile::Mode::atomic);
    file.write(content);
    file.close(existing, last_check);
}

void write_file(const fs::path& path, std::string_view content) {
    write_file(path, bytes_of(content));
}

template <class Action>
void OutputFile::checked(Action action) const {
    try {
        action();
    } catch (const os::Error& error) {
        throw Failure(path_.string() + ": cannot write: " + error.what());
    }
}

OutputFile::OutputFile(fs::path path, Mode mode) : path_(std::move(path)) {
    std::error_code unknown;
    const fs::file_status status = fs::status(path_, unknown);
    if (mode == Mode::atomic && (!exists(status) || is_regular_file(status))) {
        target_ = follow_links(path_);
    }
    checked([&] {
        file_ = target_.empty() ? os::File(path_, os::File::Access::overwrite)
                                : os::File::draft_of(target_);
    });
}

OutputFile::~OutputFile() {
    try {
        flush();
    } catch (const Failure&) {
        return;
    }
}

void OutputFile::write(ByteSpan bytes) {
    append(buffer_, bytes);
    if (buffer_.size() >= output_buffer_size) {
        flush();
    }
}

void OutputFile::flush() {
    if (file_ && !buffer_.empty()) {
        checked([&] { file_->write(std::exchange(buffer_, {})); });
    }
}

void OutputFile::close(os::File::Existing existing, const std::function<void()>& last_check) {
    if (!file_) {
        return;
    }
    flush();
    checked([&] {
        if (!target_.empty()) {
            file_->sync();  // or a crash could leave the new name on an empty file
            if (last_check) {
                last_check();
            }
            file_->publish(target_, existing);
        }
        std::exchange(file_, std::nullopt)->close();
    });
}

}  // namespace vkit
