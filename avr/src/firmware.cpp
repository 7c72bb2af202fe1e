// simavr's own readers take another processor's file, and half of a broken one, without an error.
#include "firmware.hpp"

#include <fmt/core.h>
#include <gelf.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <memory>
#include <numeric>
#include <sstream>
#include <utility>

#include "core/error.hpp"

namespace vkit::avr {
namespace {

// Where avr-gcc puts the other memories in its one address space.
constexpr std::size_t eeprom_start = 0x810000;
constexpr std::size_t fuses_start = 0x820000;
constexpr std::size_t fuses_end = 0x860000;

using Pieces = std::vector<std::pair<std::size_t, Bytes>>;

std::string read_whole(const std::string& path) {
    constexpr std::uintmax_t largest = 64 << 20;
    std::error_code error;
    if (std::filesystem::is_directory(path, error)) {
        throw InputError("it is a folder; name the sketch's .elf or .hex file");
    }
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    if (error || size > largest) {
        throw InputError(error ? error.message() : "it is larger than 64 MiB");
    }
    std::string text(size, '\0');
    if (!std::ifstream(path, std::ios::binary).read(text.data(), std::ssize(text))) {
        throw InputError("it cannot be read");
    }
    return text;
}

template <class Suits>
[[noreturn]] void refuse_processor(const std::string& found, const ArduinoBoard& board,
                                   Suits suits) {
    const auto boards = all_boards();
    const auto other = std::ranges::find_if(boards, suits);
    throw InputError(fmt::format("it is built for {}, but the {} has an {}; {}", found, board.name,
                                 board.processor,
                                 other != boards.end() ? fmt::format("use --board {}", other->name)
                                                       : "build it for an Uno, Nano or Mega"));
}

/// The name that avr-libc leaves in a note, or "".
std::string processor_named_in(Elf* elf) {
    constexpr std::size_t name_offset = 49;  // after the sizes of the memories
    std::size_t names = 0;
    elf_getshdrstrndx(elf, &names);
    for (Elf_Scn* section = nullptr; (section = elf_nextscn(elf, section)) != nullptr;) {
        GElf_Shdr header{};
        gelf_getshdr(section, &header);
        const char* name = elf_strptr(elf, names, header.sh_name);
        const Elf_Data* data = elf_rawdata(section, nullptr);
        if (name != nullptr && std::string_view(name) == ".note.gnu.avr.deviceinfo" &&
            data != nullptr && data->d_buf != nullptr && data->d_size > name_offset) {
            const std::string_view rest =
                std::string_view(static_cast<const char*>(data->d_buf), data->d_size)
                    .substr(name_offset);
            return std::string(rest.substr(0, rest.find('\0')));
        }
    }
    return "";
}

void check_elf_target(Elf* elf, const GElf_Ehdr& header, const ArduinoBoard& board) {
    if (header.e_machine != EM_AVR) {
        refuse_processor("a processor that is no AVR", board, [](const auto&) { return false; });
    }
    if (header.e_type != ET_EXEC) {
        throw InputError("it is not linked yet; name the sketch's .elf or .hex file");
    }
    const std::string named = processor_named_in(elf);
    const unsigned architecture = header.e_flags & 0x7F;
    const auto suits = [&](const ArduinoBoard& each) {
        return named.empty() ? each.architecture == architecture
                             : named == each.processor || named + "p" == each.processor;
    };
    if (!suits(board)) {
        refuse_processor(named.empty() ? fmt::format("avr{}", architecture) : "an " + named, board,
                         suits);
    }
}

Pieces read_elf(std::string& file, const ArduinoBoard& board) {
    const auto damage = [] { return InputError("the ELF file is damaged or cut short"); };
    elf_version(EV_CURRENT);
    const std::unique_ptr<Elf, int (*)(Elf*)> elf(elf_memory(file.data(), file.size()), elf_end);
    GElf_Ehdr header{};
    if (!elf || gelf_getehdr(elf.get(), &header) == nullptr || header.e_shoff > file.size()) {
        throw damage();
    }
    check_elf_target(elf.get(), header, board);
    Pieces pieces;
    for (int index = 0; index < header.e_phnum; ++index) {
        GElf_Phdr segment{};
        if (gelf_getphdr(elf.get(), index, &segment) == nullptr || segment.p_offset > file.size() ||
            segment.p_filesz > file.size() - segment.p_offset) {
            throw damage();
        }
        if (segment.p_type == PT_LOAD && segment.p_filesz > 0) {
            const ByteSpan bytes = bytes_of(file).subspan(segment.p_offset, segment.p_filesz);
            pieces.emplace_back(segment.p_paddr, Bytes(bytes.begin(), bytes.end()));
        }
    }
    return pieces;
}

/// A count, an address, a type, the data and a checksum.
Bytes read_hex_record(const std::string& line) {
    constexpr std::size_t frame_size = 5;
    if (line.front() != ':') {
        throw InputError("it does not begin with a colon");
    }
    Bytes record = parse_hex(std::string_view(line).substr(1));
    if (record.empty() || record.size() != record[0] + frame_size) {
        throw InputError("its length is not the one that it states");
    }
    if (low_byte(std::accumulate(record.begin(), record.end(), 0)) != 0) {
        throw InputError("its checksum is wrong");
    }
    return record;
}

Pieces read_hex(const std::string& file) {
    enum Type : Byte { data, end, segment, segment_start, linear, linear_start };
    Pieces pieces;
    std::size_t base = 0;
    bool ended = false;
    std::istringstream lines(file);
    std::string line;
    for (int number = 1; std::getline(lines, line); ++number) {
        if (line.find_first_not_of(" \t\r\x1A") == std::string::npos) {
            continue;
        }
        try {
            const Bytes record = read_hex_record(line);
            const Byte type = record[3];
            if (std::exchange(ended, type == end)) {
                throw InputError("it follows the end record");
            }
            if (type == data) {
                pieces.emplace_back(base + (record[1] << 8 | record[2]),
                                    Bytes(record.begin() + 4, record.end() - 1));
            } else if ((type == segment || type == linear) && record[0] == 2) {
                base = (record[4] * std::size_t{256} + record[5]) << (type == segment ? 4 : 16);
            } else if (type != end && type != segment_start && type != linear_start) {
                throw InputError("it is no record of Intel HEX");
            }
        } catch (const InputError& error) {
            throw InputError(fmt::format("line {} is broken: {}", number, error.what()));
        }
    }
    if (!ended) {
        throw InputError("the HEX file is cut short: it has no end record");
    }
    return pieces;
}

/// A HEX file names no processor, but avr-gcc's start-up code puts the stack at the end of its RAM.
void check_start_up(const Pieces& pieces, const ArduinoBoard& board) {
    constexpr std::array<Byte, 4> clear_status{0x11, 0x24, 0x1F, 0xBE};
    Bytes code;
    for (const auto& [address, bytes] : pieces) {
        if (address == code.size()) {
            append(code, bytes);
        }
    }
    if (code.size() < 2 || (code[0] == 0xFF && code[1] == 0xFF)) {
        throw InputError("it holds no program at address 0");
    }
    const bool jumps = code[1] >> 4 == 0xC || (code[1] >> 1 == 0x4A && (code[0] & 0x0E) == 0x0C);
    if (!jumps) {
        throw InputError("it does not begin with an AVR's jump, so it is for another processor");
    }
    const ByteSpan next(std::ranges::search(code, clear_status).end(), code.end());
    const auto loads = [&](std::size_t at, int reg) {
        return next[at + 1] >> 4 == 0xE && next[at] >> 4 == reg - 16;
    };
    if (next.size() < 4 || !loads(0, 28) || !loads(2, 29)) {
        return;
    }
    const auto constant = [&](std::size_t at) {
        return (next[at + 1] & 15) << 4 | (next[at] & 15);
    };
    const int stack = constant(2) << 8 | constant(0);
    const auto suits = [&](const ArduinoBoard& each) { return each.last_ram_address == stack; };
    if (!suits(board)) {
        refuse_processor(fmt::format("a processor whose RAM ends at {:04X}", stack), board, suits);
    }
}

Firmware lay_out(const Pieces& pieces, const ArduinoBoard& board) {
    Firmware firmware{Bytes(board.flash_size, 0xFF), Bytes(board.eeprom_size, 0xFF)};
    for (const auto& [address, bytes] : pieces) {
        if (address >= fuses_start && address < fuses_end) {
            continue;
        }
        const bool in_eeprom = address >= eeprom_start && address < fuses_start;
        Bytes& memory = in_eeprom ? firmware.eeprom : firmware.flash;
        const std::size_t offset = address - (in_eeprom ? eeprom_start : 0);
        if (offset + bytes.size() > memory.size()) {
            throw InputError(fmt::format(
                "it has bytes at {:X}, past the {}'s {} KiB of {}; is it for another processor?",
                address, board.name, memory.size() >> 10, in_eeprom ? "EEPROM" : "flash"));
        }
        std::ranges::copy(bytes, memory.data() + offset);
    }
    return firmware;
}

Firmware read_firmware(const std::string& path, const ArduinoBoard& board) {
    std::string file = read_whole(path);
    const std::size_t first = file.find_first_not_of(" \t\r\n");
    if (first == std::string::npos) {
        throw InputError("it is empty");
    }
    if (file.starts_with(ELFMAG)) {
        Pieces pieces = read_elf(file, board);
        if (std::ranges::count(pieces, 0, &Pieces::value_type::first) == 0) {
            throw InputError("it holds no program at address 0");
        }
        return lay_out(pieces, board);
    }
    if (file[first] != ':') {
        throw InputError(path.ends_with(".ino")
                             ? "it is a sketch's source; compile it, and name the .elf or .hex file"
                             : "it is neither an ELF nor an Intel HEX file");
    }
    Pieces pieces = read_hex(file);
    std::ranges::stable_sort(pieces, {}, &Pieces::value_type::first);
    if (!pieces.empty() && pieces.front().first >= fuses_end) {
        refuse_processor("a processor that is no AVR", board, [](const auto&) { return false; });
    }
    check_start_up(pieces, board);
    return lay_out(pieces, board);
}

}  // namespace

Firmware load_firmware(const std::string& path, const ArduinoBoard& board) {
    try {
        return read_firmware(path, board);
    } catch (const InputError& error) {
        throw InputError(fmt::format("cannot run {}: {}", path, error.what()));
    }
}

}  // namespace vkit::avr
