#include "project/dump_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "project/compile/compiler.hpp"
#include "project/toml/design_reader.hpp"

namespace vkit {
namespace {

/// The keys for an image and the codes after it. Saves the picture in `folder`, if a file can hold
/// it.
std::string image_text(const ControllerSpec& spec, int address, ByteSpan content,
                       const std::filesystem::path& folder) {
    const Resolution glass = spec.resolution();
    const ByteSpan image = content.first(image_size(glass));
    const Bitmap bitmap = Bitmap::decode(glass, image);
    std::string text;
    if (std::ranges::equal(bitmap.encode(), image)) {
        const std::string file = "images/" + spec.address_text(address) + ".bmp";
        make_folder(folder / "images");
        save_bitmap(folder / file, bitmap);
        text = "image = \"" + file + "\"\n";
    } else {
        text = "# Bits that lie off the glass are set, which no image file can hold.\n";
        text += "bytes = \"\"\"\n";
        for (std::size_t first = 0; first < image.size(); first += row_size(glass)) {
            text += to_hex(image.subspan(first, row_size(glass))) + "\n";
        }
        text += "\"\"\"\n";
    }
    const ByteSpan codes = content.subspan(image.size());
    return codes.empty() ? text : text + "codes = \"" + to_hex(codes, " ") + "\"\n";
}

/// A blank is written out if no erase will clear what lies under it.
Bytes content_of(const Slot& slot, const KitContents& contents) {
    if (const auto found = contents.slots.find(slot); found != contents.slots.end()) {
        return found->second;
    }
    const Dialect& dialect = dialect_of(contents.identity.controller);
    return Bytes(dialect.spec().has_erase_rule ? 0 : dialect.size_of(slot.kind), dialect.blank());
}

std::string raw_pages_text(const KitContents& contents, const std::filesystem::path& folder,
                           std::vector<std::string>& gaps) {
    const ControllerSpec& spec = spec_of(contents.identity.controller);
    const Compiler& compiler = compiler_of(spec.id);
    std::set<int> addresses;
    for (const auto& [slot, content] : contents.slots) {
        addresses.insert(slot.address);
    }
    std::string text = fmt::format("\n{}\n", compiler.key_to_raw_pages());
    for (const int address : addresses) {
        text += "\n[raw." + spec.address_text(address) + "]\n";
        const Bytes image = content_of({Slot::Kind::image, address}, contents);
        text += image.empty() ? "" : image_text(spec, address, image, folder);
        const Bytes block = content_of({Slot::Kind::block, address}, contents);
        if (block.empty()) {
            continue;
        }
        if (const auto value = compiler.block_text(address, block)) {
            text += "block = \"" + *value + "\"\n";
        } else {
            gaps.push_back(fmt::format(
                "Block {} is left out: {} and no command can write it. It reads {}.",
                spec.address_text(address), compiler.vocabulary().why_unwritable, to_hex(block)));
        }
    }
    return text;
}

}  // namespace

std::vector<std::string> write_dump(const KitContents& contents,
                                    const std::filesystem::path& folder) {
    const ControllerSpec& spec = spec_of(contents.identity.controller);
    make_folder(folder);
    std::vector<std::string> gaps;
    const bool whole = contents.last_address == spec.last_address;
    if (!whole) {
        gaps.push_back("Addresses after " + spec.address_text(contents.last_address) +
                       " were not read.");
    }
    std::string text = fmt::format("version = {}\nkit = \"{}\"\nwhole_memory = {}\n",
                                   project_format_version, spec.name(), whole);
    if (contents.settings) {
        text += compiler_of(spec.id).settings_text(*contents.settings, gaps);
    }
    text += raw_pages_text(contents, folder, gaps);

    // The kit chose these bytes, so they must not be able to end the comment.
    std::string firmware = contents.identity.version;
    std::erase_if(firmware, [](char character) { return character < ' ' || character > '~'; });
    std::string heading =
        fmt::format("# Read by vkit dump from the {}, firmware {}.\n", spec.name(), firmware);
    for (const std::string& gap : gaps) {
        heading += "# " + gap + "\n";
    }
    write_file(folder / "project.toml", heading + text);
    return gaps;
}

}  // namespace vkit
