#include "project/toml/design_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/strings.hpp"
#include "project/compile/compiler.hpp"
#include "project/pictures.hpp"
#include "project/toml/screen_reader.hpp"
#include "project/toml/settings_reader.hpp"
#include "project/toml/toml_project.hpp"

namespace vkit {
namespace {

/// A later version's other keys cannot be judged, so this comes first and throws.
void check_version(const TomlValue& document, const std::string& name) {
    const TomlValue* version = document.find("version");
    if (version != nullptr && version->number > project_format_version) {
        throw InputError(fmt::format(
            "{}:{}: the project is of format version {}, and this vkit reads up to version {}; "
            "use a later vkit",
            name, version->line, version->number, project_format_version));
    }
}

void read_kit(TableReader& top, const std::string& name, Loading& loading) {
    const Kit* named = nullptr;
    std::string origin = name;
    top.read("kit", [&](const TomlValue& value) {
        origin = top.origin(value);
        named = &find_kit(value.string());
    });
    loading.stop_on_errors();
    loading.choose_kit(named, default_kit().controller, origin);
}

/// Another controller's word for it is an error.
std::optional<int> read_level(TableReader& top, const Loading& loading) {
    std::set<std::string_view> keys;
    for (const ControllerSpec& spec : all_controllers()) {
        keys.insert(spec.level_name);
    }
    const Vocabulary& vocabulary = loading.vocabulary();
    std::optional<int> level;
    for (const std::string_view key : keys) {
        top.read_if(key == loading.spec().level_name, key, [&](const TomlValue& value) {
            level = value.integer(vocabulary.lowest_level, vocabulary.highest_level);
        });
    }
    return level;
}

Bytes read_hex(const TomlValue& value, std::size_t size) {
    Bytes bytes = parse_hex(value.string());
    if (bytes.size() != size) {
        throw InputError(
            fmt::format("'{}' must have {} bytes, not {}", value.key, size, bytes.size()));
    }
    return bytes;
}

Bitmap read_still(const std::string& file, const std::filesystem::path& folder,
                  ImageOptions options, Loading& loading) {
    options.animate = false;
    const auto frames = read_image(loading, loading.files.locate(folder, file), options);
    if (frames.size() != 1) {
        throw InputError(
            fmt::format("{} has {} frames, and an address holds one", file, frames.size()));
    }
    return frames.front().bitmap;
}

RawPage read_raw_page(const TomlValue& entry, TableReader table,
                      const std::filesystem::path& folder, const ImageOptions& options,
                      Loading& loading) {
    const ControllerSpec& spec = loading.spec();
    const Vocabulary& vocabulary = loading.vocabulary();
    const int lowest = loading.dialect().first_address(Slot::Kind::block);
    const int address = whole_number(entry.key, 16).value_or(-1);
    if (address < lowest || address > spec.last_address) {
        throw InputError(fmt::format("'{}' is no address; they run from {} to {}, in hex",
                                     entry.key, spec.address_text(lowest),
                                     spec.address_text(spec.last_address)));
    }
    RawPage page{.address = address, .origin = table.origin(entry)};
    if (address >= loading.dialect().first_address(Slot::Kind::image)) {
        table.read("image", [&](const TomlValue& value) {
            page.image = read_still(value.string(), folder, options, loading).encode();
            page.name = std::filesystem::path(value.text).filename().string();
        });
        table.read("bytes", [&](const TomlValue& value) {
            if (table.has("image")) {
                throw InputError("an address takes 'image' or 'bytes', not both");
            }
            page.image = read_hex(value, image_size(spec.resolution()));
        });
    }
    table.read("block", [&](const TomlValue& value) {
        page.block = read_hex(value, vocabulary.block_size);
    });
    table.read_if(vocabulary.codes_size > 0, "codes", [&](const TomlValue& value) {
        page.codes = read_hex(value, vocabulary.codes_size);
    });
    table.refuse_other_keys();
    return page;
}

Bytes read_command(const TomlValue& value) {
    Bytes command = parse_bytes(value.string());
    if (command.empty() || !protocol::starts_command(command[0])) {
        throw InputError(fmt::format(
            "a command starts with {:02X}, or with a byte from {:02X} to {:02X}",
            protocol::check_communication, protocol::first_opcode, protocol::last_opcode));
    }
    return command;
}

}  // namespace

Design read_design(Loading& loading, const std::filesystem::path& path) {
    const std::string name = path.string();
    Bytes content = loading.files.read(path, max_text_file_size);
    if (loading.options.edited_toml != nullptr) {
        content = *loading.options.edited_toml;
    }
    TomlValue document = parse_toml(decode_text(content, name), name);
    check_version(document, name);

    TableReader top(document, name, loading);
    top.read("version", [](const TomlValue& value) { value.integer(1, project_format_version); });
    read_kit(top, name, loading);
    Design design{.origin = name};
    design.level = read_level(top, loading);
    design.settings = read_settings(top, loading);
    top.read("whole_memory",
             [&](const TomlValue& value) { loading.project.whole_memory = value.boolean(); });

    const std::filesystem::path folder = path.parent_path();
    const ImageOptions image_options = read_screens(top, folder, design, loading);
    top.read_entries("raw", [&](const TomlValue& entry) {
        RawPage page = read_raw_page(entry, top.open(entry), folder, image_options, loading);
        const auto twin = std::ranges::find(design.raw_pages, page.address, &RawPage::address);
        if (twin != design.raw_pages.end()) {
            throw InputError("this address is given twice, first at " + twin->origin);
        }
        design.raw_pages.push_back(std::move(page));
    });
    top.read("commands", [&](const TomlValue& value) {
        for (const TomlValue& item : value.list()) {
            const std::string origin = top.origin(item);
            loading.attempt(origin,
                            [&] { design.commands.push_back({read_command(item), origin}); });
        }
    });
    top.refuse_other_keys();

    const bool only_headings = std::ranges::all_of(document.children, [](const TomlValue& entry) {
        return entry.key == "version" || entry.key == "kit";
    });
    if (only_headings) {
        loading.error(name, "the project is empty; add a [screen.NAME] table");
    }
    loading.project.toml = std::make_shared<TomlProject>(
        TomlProject{path, std::move(content), std::move(document), design, loading.project.kit,
                    loading.options.image});
    return design;
}

}  // namespace vkit
