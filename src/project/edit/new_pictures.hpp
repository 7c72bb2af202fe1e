#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/bitmap.hpp"

namespace vkit {

/// The files that one edit adds to a project's folder. None replaces a file, and unless keep() is
/// called they go away again. Each call returns the path as the project should spell it.
class NewPictures {
public:
    explicit NewPictures(const std::filesystem::path& folder);
    NewPictures(const NewPictures&) = delete;
    NewPictures& operator=(const NewPictures&) = delete;
    ~NewPictures();

    /// A file from outside the folder is copied to imported/, so that the project can be moved.
    std::string import(const std::filesystem::path& file);
    /// A PNG in drawn/, named after `name`.
    std::string draw(const std::string& name, const Bitmap& bitmap);
    /// For a file that stays where it is.
    std::string spelling_of(const std::filesystem::path& file) const;

    void keep() { made_.clear(); }

private:
    std::string store(const char* subfolder, const std::string& stem, const std::string& extension,
                      ByteSpan content);

    std::filesystem::path folder_;
    std::vector<std::filesystem::path> made_;
};

}  // namespace vkit
