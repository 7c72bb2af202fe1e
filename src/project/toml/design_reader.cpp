#include "project/toml/design_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/strings.hpp"
#include "project/compile/compiler.hpp"
#include "project/toml/screen_reader.hpp"
#include "project/toml/settings_reader.hpp"
#include "project/toml/toml_project.hpp"

namespace vkit {
namespace {

/// A later version's other keys cannot be judged, so this comes first and throws.
void check_version(const TomlValue& document, const std::string& name) {
    const auto version = std::ranges::find(document.children, "version", &TomlValue::key);
    if (version != document.children.end() && version->number > project_format_version) {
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

std::optional<int> read_level(TableReader& top, Controller controller) {
    const Vocabulary& vocabulary = compiler_of(controller).vocabulary();
    std::optional<int> level;
    for (const char* key : {"brightness", "contrast"}) {
        top.read_if(std::string_view(key) == spec_of(controller).level_name, key,
                    [&](const TomlValue& value) {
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

RawPage read_raw_page(const TomlValue& entry, TableReader table, const ScreenReader& screens,
                      Controller controller) {
    const ControllerSpec& spec = spec_of(controller);
    const Vocabulary& vocabulary = compiler_of(controller).vocabulary();
    const int lowest = dialect_of(controller).first_address(Slot::Kind::block);
    const int address = whole_number(entry.key, 16).value_or(-1);
    if (address < lowest || address > spec.last_address) {
        throw InputError(fmt::format("'{}' is no address; they run from {} to {}, in hex",
                                     entry.key, spec.address_text(lowest),
                                     spec.address_text(spec.last_address)));
    }
    RawPage page{.address = address, .origin = table.origin(entry)};
    const std::size_t picture_size = image_size(spec.resolution());
    if (address != 0) {
        table.read("image", [&](const TomlValue& value) {
            page.image = screens.read_still(value.string()).encode();
            page.name = std::filesystem::path(value.text).filename().string();
        });
        table.read("bytes", [&](const TomlValue& value) {
            if (table.has("image")) {
                throw InputError("an address takes 'image' or 'bytes', not both");
            }
            page.image = read_hex(value, picture_size);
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

void read_raw_pages(TableReader& top, const ScreenReader& screens, Design& design,
                    Controller controller) {
    top.read_entries("raw", [&](const TomlValue& entry) {
        RawPage page = read_raw_page(entry, top.open(entry), screens, controller);
        const auto twin = std::ranges::find(design.raw_pages, page.address, &RawPage::address);
        if (twin != design.raw_pages.end()) {
            throw InputError("this address is given twice, first at " + twin->origin);
        }
        design.raw_pages.push_back(std::move(page));
    });
}

void read_commands(const TomlValue& value, const TableReader& top, Design& design,
                   Loading& loading) {
    for (const TomlValue& item : value.list()) {
        loading.attempt(top.origin(item), [&] {
            Bytes command = parse_bytes(item.string());
            if (command.empty() || !protocol::starts_command(command[0])) {
                throw InputError("a command starts with 01, or with a byte from 20 to 2F");
            }
            design.commands.push_back({std::move(command), top.origin(item)});
        });
    }
}

void read_screens(TableReader& top, ScreenReader& screens, Design& design, int switches,
                  Loading& loading) {
    top.read("screen", [&](const TomlValue& value) {
        for (const TomlValue& entry : value.children) {
            screens.declare(entry.key);
        }
    });
    top.read_entries("screen", [&](const TomlValue& entry) {
        design.screens.push_back(screens.read_screen(top.open(entry), entry));
    });
    top.read("start",
             [&](const TomlValue& value) { design.start = screens.read_targets(value, top); });
    const std::size_t count = design.screens.size();
    for (int position = 0; position < switches && count > 0; ++position) {
        if (!top.has("start") && std::cmp_less(position, count)) {
            design.start[position] = position;
        }
        if (design.start.emplace(position, count).second && design.screens.size() == count) {
            const FrameDesign unlit{Bitmap(loading.resolution()), 0,
                                    steady_backlight(*loading.project.kit, "off")};
            design.screens.push_back({"(blank)", design.origin, {unlit}});
        }
    }
}

}  // namespace

Design read_design(Loading& loading, const std::filesystem::path& path) {
    const std::string name = path.string();
    Bytes content = loading.files.read(path, max_text_file_size);
    if (loading.options.edited_toml != nullptr) {
        content = *loading.options.edited_toml;
    }
    const TomlValue document = parse_toml(decode_text(content, name), name);
    check_version(document, name);

    TableReader top(document, name, loading);
    top.read("version", [](const TomlValue& value) { value.integer(1, project_format_version); });
    read_kit(top, name, loading);
    Design design{.origin = name};
    design.level = read_level(top, loading.controller());
    design.settings = read_settings(top, loading);
    top.read("whole_memory",
             [&](const TomlValue& value) { loading.project.whole_memory = value.boolean(); });

    const int switches =
        design.settings.switches.value_or(static_cast<int>(loading.project.kit->parts.size()));
    ScreenReader screens(loading, path.parent_path(), switches);
    top.read("defaults", [&](const TomlValue& value) { screens.read_defaults(top.open(value)); });
    read_screens(top, screens, design, switches, loading);
    read_raw_pages(top, screens, design, loading.controller());
    top.read("commands",
             [&](const TomlValue& value) { read_commands(value, top, design, loading); });
    top.refuse_other_keys();

    const bool only_headings = std::ranges::all_of(document.children, [](const TomlValue& entry) {
        return entry.key == "version" || entry.key == "kit";
    });
    if (only_headings) {
        loading.error(name, "the project is empty; add a [screen.NAME] table");
    }
    loading.project.toml = std::make_shared<TomlProject>(TomlProject{
        path, std::move(content), document, design, loading.project.kit, loading.options.image});
    return design;
}

}  // namespace vkit
