#include "studio.hpp"

#include "project/validate.hpp"

namespace vkit::test {

Project load_files(const Files& files, const std::string& path, const LoadOptions& options) {
    std::vector<EmbeddedFile> embedded;
    for (const auto& [name, content] : files) {
        embedded.push_back({name, content});
    }
    return load_project(embedded, path, options);
}

Project load_toml(const std::string& text, Files others) {
    others["p.toml"] = text;
    return load_files(others, "p.toml");
}

std::string refusal_of(const Files& files, const std::string& path, const LoadOptions& options) {
    try {
        load_files(files, path, options);
        return "loaded";
    } catch (const InputError& error) {
        return error.what();
    }
}

std::string toml_refusal(const std::string& text, Files others) {
    others["p.toml"] = text;
    return refusal_of(others, "p.toml");
}

std::string remarks_of(const Project& project) {
    std::string text;
    for (const Remark& remark : project.remarks) {
        text += remark.str() + "\n";
    }
    return text;
}

std::string name_at(const Project& project, int address) {
    for (const Placement& placement : project.placements) {
        if (placement.first <= address && address <= placement.last) {
            return placement.name;
        }
    }
    return "";
}

std::vector<std::string> commands_of(const Project& project, std::string_view opening) {
    std::vector<std::string> commands;
    for (const HostCommand& command : project.commands) {
        std::string text(command.bytes.begin(), command.bytes.end());
        if (text.starts_with(opening)) {
            commands.push_back(std::move(text));
        }
    }
    return commands;
}

std::string dot_image(int width, int height, int x) {
    Picture picture(width, height, {255, 255, 255});
    picture.at(x, 0) = {0, 0, 0};
    const Bytes png = encode_png(picture);
    return {png.begin(), png.end()};
}

Desk desk_with(const Project& project) {
    Desk desk(project.kit->name);
    desk.board = Board(*project.kit, {}, validate(project).storage);
    return desk;
}

}  // namespace vkit::test
