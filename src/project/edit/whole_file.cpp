#include "project/edit/whole_file.hpp"

#include "core/error.hpp"
#include "os/error.hpp"
#include "os/file.hpp"

namespace vkit {
namespace {

void publish_content(const std::filesystem::path& path, ByteSpan content,
                     os::File::Existing existing, const std::function<void()>& check) {
    try {
        os::File draft = os::File::draft_of(path);
        draft.write(content);
        draft.sync();
        check();
        draft.publish(path, existing);
    } catch (const os::Error& error) {
        throw Failure(path.string() + ": cannot write: " + error.what());
    }
}

}  // namespace

void write_new_file(const std::filesystem::path& path, ByteSpan content) {
    publish_content(path, content, os::File::Existing::refuse, [] {});
}

void replace_file_if(const std::filesystem::path& path, ByteSpan content,
                     const std::function<void()>& check) {
    publish_content(path, content, os::File::Existing::replace, check);
}

}  // namespace vkit
