#include "project/dump_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "media/files.hpp"
#include "project/compile/compiler.hpp"
#include "project/toml/design_reader.hpp"

namespace vkit {
namespace {

class DumpWriter {
public:
    DumpWriter(const KitContents& contents, std::filesystem::path folder)
        : contents_(&contents),
          folder_(std::move(folder)),
          dialect_(&dialect_of(contents.identity.controller)),
          compiler_(&compiler_of(contents.identity.controller)) {}

    std::vector<std::string> write() {
        make_folder(folder_);
        const bool whole = contents_->last_address == dialect_->spec().last_address;
        if (!whole) {
            gaps_.push_back("Addresses after " + address_text(contents_->last_address) +
                            " were not read.");
        }
        line(fmt::format("version = {}", project_format_version));
        line(fmt::format("kit = \"{}\"", dialect_->spec().name()));
        line(fmt::format("whole_memory = {}", whole));
        if (contents_->settings) {
            text_ += compiler_->settings_text(*contents_->settings, gaps_);
        }
        write_pages();

        std::string heading = fmt::format("# Read by vkit dump from the {}, firmware {}.\n",
                                          dialect_->spec().name(), firmware());
        for (const std::string& gap : gaps_) {
            heading += "# " + gap + "\n";
        }
        write_file(folder_ / "project.toml", heading + text_);
        return gaps_;
    }

private:
    std::string address_text(int address) const { return dialect_->spec().address_text(address); }
    void line(const std::string& text) { text_ += text + "\n"; }

    /// The kit chose these bytes, so they must not be able to end the comment.
    std::string firmware() const {
        std::string version = contents_->identity.version;
        std::erase_if(version, [](char character) { return character < ' ' || character > '~'; });
        return version;
    }

    void write_pages() {
        std::set<int> addresses;
        for (const auto& [slot, content] : contents_->slots) {
            addresses.insert(slot.address);
        }
        line("\n" + std::string(compiler_->key_to_raw_pages()));
        for (const int address : addresses) {
            line("\n[raw." + address_text(address) + "]");
            write_image(address, content_of({Slot::Kind::image, address}));
            write_block(address, content_of({Slot::Kind::block, address}));
        }
    }

    /// A blank is written out if no erase will clear what lies under it.
    Bytes content_of(const Slot& slot) const {
        const auto found = contents_->slots.find(slot);
        if (found != contents_->slots.end()) {
            return found->second;
        }
        return Bytes(dialect_->spec().has_erase_rule ? 0 : dialect_->size_of(slot.kind),
                     dialect_->blank());
    }

    void write_image(int address, ByteSpan content) {
        if (content.empty()) {
            return;
        }
        const Resolution glass = dialect_->spec().resolution();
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
        if (content.size() > image.size()) {
            line("codes = \"" + to_hex(content.subspan(image.size()), " ") + "\"");
        }
    }

    void write_block(int address, ByteSpan content) {
        if (content.empty()) {
            return;
        }
        if (const auto text = compiler_->block_text(address, content)) {
            line("block = \"" + *text + "\"");
        } else {
            gaps_.push_back(fmt::format(
                "Block {} is left out: it lacks its own address, so the kit ignores it and no "
                "command can write it. It reads {}.",
                address_text(address), to_hex(content)));
        }
    }

    const KitContents* contents_;
    std::filesystem::path folder_;
    const Dialect* dialect_;
    const Compiler* compiler_;
    std::string text_;
    std::vector<std::string> gaps_;
};

}  // namespace

std::vector<std::string> write_dump(const KitContents& contents,
                                    const std::filesystem::path& folder) {
    return DumpWriter(contents, folder).write();
}

}  // namespace vkit
