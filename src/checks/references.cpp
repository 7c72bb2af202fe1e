#include "checks/references.hpp"

#include "core/error.hpp"
#include "core/names.hpp"
#include "media/files.hpp"
#include "media/image_file.hpp"

namespace vkit {

void References::load(const std::filesystem::path& path, Resolution resolution) {
    std::optional<Bitmap>& image = entry(path).image;
    if (image && image->resolution() == resolution) {
        return;
    }
    try {
        const ImageFrame frame = load_image(path, resolution).front();
        // It would match an empty screen, and nothing else.
        if (!frame.loss.empty()) {
            throw InputError(path.string() + ": the picture has content, but came out " +
                             frame.loss + "; draw it in black on white");
        }
        image = frame.bitmap;
    } catch (const InputError& error) {
        if (!may_update(path)) {
            throw InputError(std::string(error.what()) +
                             "; --update writes a .png or .bmp reference from the screen");
        }
    }
}

const std::optional<Bitmap>& References::image(const std::filesystem::path& path) {
    return entry(path).image;
}

bool References::may_update(const std::filesystem::path& path) {
    const std::string extension = lower_case(path.extension().string());
    return updating_ && !entry(path).confirmed && (extension == ".png" || extension == ".bmp");
}

void References::update(const std::filesystem::path& path, const Bitmap& image) {
    make_folder(path.parent_path());
    save_bitmap(path, image);
    entry(path) = {image, true};
}

}  // namespace vkit
