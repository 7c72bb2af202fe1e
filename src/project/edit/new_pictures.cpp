#include "project/edit/new_pictures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

#include "media/image_file.hpp"

namespace vkit {
namespace {

/// Without what a pattern, or some system, would read another way.
std::string portable_name(std::string name) {
    constexpr std::size_t longest = 60;
    std::ranges::replace_if(
        name,
        [](char character) {
            return static_cast<unsigned char>(character) < ' ' ||
                   std::string_view(R"(*?/\:"<>|)").find(character) != std::string_view::npos;
        },
        '_');
    return name.size() > longest ? "picture" : name;
}

bool file_holds(const std::filesystem::path& path, ByteSpan content) {
    std::error_code unknown;
    return std::filesystem::file_size(path, unknown) == content.size() &&
           std::ranges::equal(read_file(path, content.size()), content);
}

}  // namespace

NewPictures::NewPictures(const std::filesystem::path& folder)
    : folder_(std::filesystem::absolute(folder / ".").lexically_normal()) {}

NewPictures::~NewPictures() {
    std::error_code ignored;
    for (const auto& path : std::views::reverse(made_)) {
        std::filesystem::remove(path, ignored);
    }
}

std::string NewPictures::spelling_of(const std::filesystem::path& file) const {
    return absolute(file).lexically_normal().lexically_proximate(folder_).generic_string();
}

std::string NewPictures::import(const std::filesystem::path& file) {
    std::string spelling = spelling_of(file);
    if (!spelling.starts_with("../") && spelling.find_first_of(R"(*?\:)") == std::string::npos) {
        return spelling;
    }
    return store("imported", file.stem().string(), file.extension().string(),
                 read_file(file, max_image_file_size));
}

std::string NewPictures::draw(const std::string& name, const Bitmap& bitmap) {
    Picture picture(bitmap.width(), bitmap.height());
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            picture.at(x, y) = bitmap.dark(x, y) ? Rgba{0, 0, 0} : Rgba{255, 255, 255};
        }
    }
    return store("drawn", name, ".png", encode_png(picture));
}

std::string NewPictures::store(const char* subfolder, const std::string& stem,
                               const std::string& extension, ByteSpan content) {
    std::error_code ignored;
    if (!std::filesystem::is_directory(folder_ / subfolder, ignored)) {
        make_folder(folder_ / subfolder);
        made_.push_back(folder_ / subfolder);
    }
    for (int number = 1;; ++number) {
        const std::string suffix = number == 1 ? "" : fmt::format("-{}", number);
        const auto path =
            folder_ / subfolder / (portable_name(stem) + suffix + portable_name(extension));
        if (!exists(symlink_status(path, ignored))) {
            write_file(path, content, os::File::Existing::refuse);
            made_.push_back(path);
        }
        if (file_holds(path, content)) {
            return spelling_of(path);
        }
    }
}

}  // namespace vkit
