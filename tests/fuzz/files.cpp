// The files that users store. All stay in memory.
#include <sys/mman.h>
#include <unistd.h>
#include <zip.h>

#include <array>

#include "emulator/flash_file.hpp"
#include "fuzz/targets.hpp"
#include "os/posix/descriptor.hpp"
#include "project/validate.hpp"
#include "scenario/parser.hpp"

namespace vkit::fuzz {
namespace {

/// Loads a project that has `picture.png` beside it, and downloads it to a board.
void load_beside_a_picture(std::string_view name, std::string_view content) {
    static const Bytes png = encode_png(Picture(64, 32));
    const std::array files{EmbeddedFile{name, content}, EmbeddedFile{"picture.png", text_of(png)}};
    const Project project = load_project(files, name);
    constexpr std::size_t worth_the_time = 40;
    if (project.commands.size() <= worth_the_time) {
        validate(project);
    }
}

std::string zip_of(EmbeddedFiles files) {
    zip_source_t* store = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(store);
    zip_t* archive = zip_open_from_source(store, ZIP_TRUNCATE, nullptr);
    for (const auto& [path, content] : files) {
        const zip_int64_t index =
            zip_file_add(archive, std::string(path).c_str(),
                         zip_source_buffer(archive, content.data(), content.size(), 0), 0);
        zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
    }
    require(zip_close(archive) == 0, "cannot pack the workbook");

    zip_stat_t about{};
    zip_source_stat(store, &about);
    std::string packed(about.size, '\0');
    zip_source_open(store);
    zip_source_read(store, packed.data(), packed.size());
    zip_source_close(store);
    zip_source_free(store);
    return packed;
}

}  // namespace

void scenario_file(ByteSpan input) {
    std::string text = decode_text(input, "case.vks");
    // It includes itself, under any name.
    scenario::parse_scenario(text, "case.vks", [&](const auto& /*path*/) { return text; });
}

void project_file(ByteSpan input) {
    load_beside_a_picture("project.toml", text_of(input));
}

void csv_workbook(ByteSpan input) {
    load_beside_a_picture("book.csv", text_of(input));
}

/// The input is the workbook's XML parts, one a line: mutating the archive would only test libzip.
void xlsx_workbook(ByteSpan input) {
    std::string_view rest = text_of(input);
    std::vector<EmbeddedFile> parts;
    for (const char* path : {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/strings.xml",
                             "xl/styles.xml", "xl/sheet.xml"}) {
        parts.push_back({path, take_until('\n', rest)});
    }
    load_beside_a_picture("book.xlsx", zip_of(parts));
}

void image_file(ByteSpan input) {
    const ImageInfo info = inspect_image(input, "case");
    constexpr std::int64_t worth_the_time = 1 << 16;
    if (std::int64_t{info.width} * info.height * info.frames <= worth_the_time) {
        decode_image(input, "case", Resolution::lcd36x24, {.fit = Fit::contain});
    }
}

/// The input is the header's text, a `~`, and bytes that are repeated to fill the storage.
void flash_file(ByteSpan input) {
    std::string_view filling = text_of(input);
    std::string content(take_until('~', filling));
    const Board blank(find_kit(content.find("s0205") != std::string::npos ? "s0205" : "c1603"));
    if (!filling.empty()) {
        content.resize(FlashFile::header_size);
        const std::size_t size = content.size() + blank.storage().size();
        for (std::string run(filling); content.size() < size; run += run) {
            content += run;
        }
        content.resize(size);
    }
    const os::Descriptor file(::memfd_create("flash", MFD_CLOEXEC));
    require(::write(file.get(), content.data(), content.size()) == std::ssize(content),
            "cannot write the file");

    const auto flash = FlashFile::open("/proc/self/fd/" + std::to_string(file.get()), blank);
    Board board(blank.kit(), {}, flash->storage());
    Observer nobody;
    board.set_contact(0, true, nobody);
    board.run_until(300ms, nobody);
    require(!board.inspect().empty(), "there is nothing to inspect");
    require(board.pages().size() <= 2047, "there are more pages than addresses");
}

}  // namespace vkit::fuzz
