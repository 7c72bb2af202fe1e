#include "media/folders.hpp"

#include "core/error.hpp"

namespace vkit {

void make_folder(const std::filesystem::path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder.empty() ? "." : folder, error);
    if (error) {
        throw Failure(folder.string() + ": cannot make the folder: " + error.message());
    }
}

}  // namespace vkit
