#include "project/transfer/dump_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "media/folders.hpp"
#include "project/toml/design_reader.hpp"

namespace vkit {
namespace {

/// A kit's attribute block after its address, with a blank between its fields.
std::string kit_block_text(ByteSpan bytes, int address) {
    std::string text;
    const std::vector<std::size_t> fields =
        address == 0 ? std::vector<std::size_t>{2, 1, 11}
                     : std::vector<std::size_t>{2, 1, 1, 2, 2, 2, 2, 1, 1};
    for (const std::size_t size : fields) {
        text += (text.empty() ? "" : " ") + to_hex(bytes.first(size));
        bytes = bytes.subspan(size);
    }
    return text;
}

class DumpWriter {
public:
    DumpWriter(const KitContents& contents, std::filesystem::path folder)
        : contents_(&contents),
          folder_(std::move(folder)),
          controller_(contents.identity.controller),
          is_c1603_(controller_ == Controller::c1603) {}

    std::vector<std::string> write() {
        make_folder(folder_);
        const bool whole = contents_->last_address == encoding::last_address(controller_);
        if (!whole) {
            gaps_.push_back("Addresses after " + address_text(contents_->last_address) +
                            " were not read.");
        }
        line(fmt::format("version = {}", project_format_version));
        line(fmt::format("kit = \"{}\"", name_of(controller_)));
        line(fmt::format("whole_memory = {}", whole));
        if (is_c1603_) {
            write_c1603_settings();
        }
        write_pages();

        std::string heading = fmt::format("# Read by vkit dump from the {}, firmware {}.\n",
                                          name_of(controller_), firmware());
        for (const std::string& gap : gaps_) {
            heading += "# " + gap + "\n";
        }
        write_file(folder_ / "project.toml", heading + text_);
        return gaps_;
    }

private:
    std::string address_text(int address) const {
        return encoding::address_text(controller_, address);
    }
    void line(const std::string& text) { text_ += text + "\n"; }

    /// The kit chose these bytes, so they must not be able to end the comment.
    std::string firmware() const {
        std::string version = contents_->identity.version;
        std::erase_if(version, [](char character) { return character < ' ' || character > '~'; });
        return version;
    }

    void write_c1603_settings() {
        const C1603Contents& settings = contents_->c1603;
        gaps_.emplace_back(
            "No command reads a C1603's flags, strings, fonts, timers or brightness, so this "
            "project leaves them alone.");
        if (settings.animates) {
            gaps_.emplace_back(
                "Animation was on: for another controller, add animation_ms with its step time.");
        }
        line(fmt::format("switches = {}", settings.start.size()));
        // Two units with one id would both answer.
        line(fmt::format("{}unit_id = 0x{:02X}", settings.on_bus ? "# " : "", settings.unit_id));
        line(fmt::format("baud = {}", settings.baud));
        const Bytes start = encoding::with_default_addresses(settings.start);
        line(fmt::format("commands = ['21 \"CC\" \"{}\"']  # power-up addresses", to_hex(start)));
    }

    void write_pages() {
        std::set<int> addresses;
        for (const auto& [slot, content] : contents_->slots) {
            addresses.insert(slot.address);
        }
        line(is_c1603_ ? "\n# codes: LED code, control code, 3 reserved. block: the address that a "
                         "press gives each switch."
                       : "\n# block: end address, Timer1, Timer2, 2 press addresses, 2 jump "
                         "addresses, 2 LED codes.\n# At 0000: switch 2's start address, the level, "
                         "11 reserved bytes.");
        for (const int address : addresses) {
            line("\n[raw." + address_text(address) + "]");
            write_image(address, content_of({encoding::Slot::Kind::image, address}));
            write_block(address, content_of({encoding::Slot::Kind::block, address}));
        }
    }

    /// A C1603's blank is written out, since nothing will erase what lies under it.
    Bytes content_of(const encoding::Slot& slot) const {
        const auto found = contents_->slots.find(slot);
        if (found != contents_->slots.end()) {
            return found->second;
        }
        return Bytes(is_c1603_ ? encoding::size_of(controller_, slot.kind) : 0);
    }

    void write_image(int address, ByteSpan content) {
        if (content.empty()) {
            return;
        }
        const Resolution glass = resolution_of(controller_);
        const ByteSpan image = content.first(image_size(glass));
        const Bitmap bitmap = Bitmap::decode(glass, image);
        if (std::ranges::equal(bitmap.encode(), image)) {
            const std::string file = "images/" + address_text(address) + ".bmp";
            make_folder(folder_ / "images");
            save_bitmap(folder_ / file, bitmap);
            line("image = \"" + file + "\"");
        } else {
            line("# Bits that lie off the glass are set, which no image file can hold.");
            line("bytes = \"\"\"");
            for (std::size_t first = 0; first < image.size(); first += row_size(glass)) {
                line(to_hex(image.subspan(first, row_size(glass))));
            }
            line("\"\"\"");
        }
        if (is_c1603_) {
            line("codes = \"" + to_hex(content.subspan(image.size()), " ") + "\"");
        }
    }

    void write_block(int address, ByteSpan content) {
        if (is_c1603_) {
            line("block = \"" + to_hex(content, " ") + "\"");
        } else if (!content.empty() && (content[0] << 8 | content[1]) == address) {
            line("block = \"" + kit_block_text(content.subspan(2), address) + "\"");
        } else if (!content.empty()) {
            gaps_.push_back(fmt::format(
                "Block {} is left out: it lacks its own address, so the kit ignores it and no "
                "command can write it. It reads {}.",
                address_text(address), to_hex(content)));
        }
    }

    const KitContents* contents_;
    std::filesystem::path folder_;
    Controller controller_;
    bool is_c1603_;
    std::string text_;
    std::vector<std::string> gaps_;
};

}  // namespace

std::vector<std::string> write_dump(const KitContents& contents,
                                    const std::filesystem::path& folder) {
    return DumpWriter(contents, folder).write();
}

}  // namespace vkit
