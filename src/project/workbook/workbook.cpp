#include "project/workbook/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "controllers/protocol.hpp"
#include "core/names.hpp"
#include "host/encoding.hpp"
#include "project/strings.hpp"
#include "project/workbook/lost_zeros.hpp"

namespace vkit {
namespace {

constexpr std::size_t max_commands = 20'000;
constexpr std::size_t max_command_size = 4096;

/// The text in column A.
std::string_view heading_in(const Sheet& sheet, int number) {
    const auto row = std::ranges::find(sheet, number, &SheetRow::number);
    const bool present = row != sheet.end() && row->cells.front().column == 1;
    return present ? without_blanks(row->cells.front().text) : "";
}

/// The first sheet of commands, or failing that the first of any kind.
Sheet choose_sheet(std::vector<NamedSheet> sheets, const std::string& name, Loading& loading) {
    const auto others = std::ranges::stable_partition(sheets, [](const NamedSheet& sheet) {
        return lower_case(heading_in(sheet.rows, 1)) == "raw data";
    });
    if (others.begin() - sheets.begin() > 1) {
        loading.warn(name, fmt::format("only sheet '{}' is read, although '{}' has commands too",
                                       sheets[0].name, sheets[1].name));
    }
    return std::move(sheets.front().rows);
}

/// By content first: a CSV file is often renamed, and so is a workbook.
Sheet read_sheet(Loading& loading, const std::filesystem::path& path) {
    const std::string name = path.string();
    const bool named_xlsx = lower_case(path.extension().string()).starts_with(".xls");
    const Bytes content =
        loading.files.read(path, named_xlsx ? max_workbook_size : max_text_file_size);
    const auto opens_with = [&](std::string_view magic) {
        return content.size() >= magic.size() &&
               std::ranges::equal(ByteSpan(content).first(magic.size()), bytes_of(magic));
    };
    if (opens_with("PK")) {
        return choose_sheet(read_xlsx(content, name), name, loading);
    }
    if (opens_with("\xD0\xCF\x11\xE0")) {
        throw InputError(name + ": this is an old .xls workbook, or one with a password; save it " +
                         "as a plain .xlsx");
    }
    if (named_xlsx) {
        throw InputError(name + ": this is no .xlsx workbook: it is not a ZIP file");
    }
    return read_csv(content, name);
}

void check_headings(const Sheet& sheet, const std::string& name) {
    int number = 0;
    for (const std::string_view heading : {"RAW DATA", "CHARACTER"}) {
        const std::string_view found = heading_in(sheet, ++number);
        if (lower_case(found) != lower_case(heading)) {
            throw InputError(fmt::format(
                "{}, cell A{}: a Communicator workbook has {} here, but this cell {}", name, number,
                heading, found.empty() ? "is empty" : fmt::format("has '{:.40}'", found)));
        }
    }
}

/// The cells before any comment, without the blanks around them that are no part of a text.
SheetRow cells_to_send(const SheetRow& row, Controller controller) {
    // A C1603's text follows its opcode and four digits.
    constexpr std::size_t before_text = 5;
    SheetRow sent{row.number};
    std::string start;
    for (SheetCell cell : row.cells) {
        const std::string bare(without_blanks(cell.text));
        if (bare.starts_with(';')) {
            break;
        }
        const bool reaches_text =
            start.size() >= before_text || start.size() + bare.size() > before_text;
        if (!reaches_text || !has_free_text(controller, start + bare)) {
            cell.text = bare;
        }
        start += start.size() <= before_text ? cell.text : "";
        if (!cell.text.empty()) {
            sent.cells.push_back(std::move(cell));
        }
    }
    return sent;
}

/// The first row that is a whole download for one of the controllers decides.
Controller guess_from_rows(const Sheet& sheet) {
    for (const SheetRow& row : sheet) {
        std::string text;
        const SheetRow sent = cells_to_send(row, Controller::s02g1);
        for (const SheetCell& cell : sent.cells) {
            text += cell.text;
        }
        for (const Controller controller :
             {Controller::s02g1, Controller::s0205, Controller::c1603}) {
            if (encoding::parse_download(controller, bytes_of(text))) {
                return controller;
            }
        }
    }
    return Controller::s02g1;
}

/// Each character is sent as one byte, so U+00AA is the AA of the erase command.
Bytes cell_bytes(const SheetCell& cell) {
    if (cell.kind == SheetCell::Kind::broken) {
        throw InputError("the cell holds " + cell.text + ", which cannot be sent");
    }
    if (cell.kind == SheetCell::Kind::number &&
        without_blanks(cell.text).find_first_not_of("0123456789") != std::string_view::npos) {
        throw InputError("the spreadsheet has made the number " + cell.text +
                         " of this; format the cell as text, and type it again");
    }
    Bytes bytes;
    for (std::string_view rest = cell.text; !rest.empty();) {
        const std::string character = first_character(rest);
        const ByteSpan code = bytes_of(character);
        if (code.size() > 2 || (code.size() == 2 && code[0] > 0xC3)) {
            throw InputError("'" + character + "' is not a character that one byte can carry");
        }
        bytes.push_back(code.size() == 1 ? code[0] : low_byte(code[0] << 6 | (code[1] & 0x3F)));
        rest.remove_prefix(character.size());
    }
    return bytes;
}

/// '#' is a command, but takes nothing after it: what goes on is someone's comment.
bool is_command_row(ByteSpan row) {
    return protocol::starts_command(row[0]) && (row[0] != '#' || row.size() == 1);
}

void add_row_command(const SheetRow& row, const std::string& name, Loading& loading) {
    const std::string origin = fmt::format("{}, row {}", name, row.number);
    Bytes command;
    for (const SheetCell& cell : row.cells) {
        loading.attempt(fmt::format("{}, cell {}", name, cell_name(cell.column, row.number)),
                        [&] { append(command, cell_bytes(cell)); });
    }
    if (command.size() > max_command_size) {
        loading.error(origin, fmt::format("the row has {} characters, and the limit is {}",
                                          command.size(), max_command_size));
    } else if (!command.empty() && !is_command_row(command)) {
        loading.error(origin, fmt::format("'{:.20}' starts no command; to make the row a comment, "
                                          "start it with ;",
                                          row.cells.front().text));
    }
    loading.send(std::move(command), origin);
}

/// For the address map: the addresses that the rows write.
void list_written_addresses(Loading& loading) {
    std::set<int> seen{0};
    for (const HostCommand& command : loading.project.commands) {
        const auto write = encoding::parse_download(loading.controller(), command.bytes);
        if (write && seen.insert(write->slot.address).second) {
            const std::string row = command.origin.substr(command.origin.rfind(", ") + 2);
            loading.project.placements.push_back(
                {write->slot.address, write->slot.address, "", row});
        }
    }
}

}  // namespace

std::string cell_name(int column, int row) {
    std::string letters;
    for (; column > 0; column = (column - 1) / 26) {
        letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % 26));
    }
    return letters + std::to_string(row);
}

bool has_workbook_extension(const std::filesystem::path& path) {
    const std::string extension = lower_case(path.extension().string());
    return extension == ".xlsx" || extension == ".xlsm" || extension == ".csv" ||
           extension == ".tsv";
}

bool has_free_text(Controller controller, std::string_view start) {
    return controller == Controller::c1603 &&
           (start.starts_with('\'') || start.starts_with("!A") || start.starts_with("!B"));
}

void load_workbook(Loading& loading, const std::filesystem::path& path) {
    const std::string name = path.string();
    const Sheet sheet = read_sheet(loading, path);
    check_headings(sheet, name);
    loading.choose_kit(nullptr, guess_from_rows(sheet), name);
    loading.project.verbatim = true;

    Sheet commands;
    for (const SheetRow& row : sheet) {
        SheetRow sent = row.number > 2 ? cells_to_send(row, loading.controller()) : SheetRow{};
        if (!sent.cells.empty()) {
            commands.push_back(std::move(sent));
        }
    }
    if (commands.empty()) {
        loading.fail(name, "the workbook has no commands");
    }
    if (commands.size() > max_commands) {
        throw InputError(fmt::format("{}: the workbook has {} commands, and the limit is {}", name,
                                     commands.size(), max_commands));
    }
    for (const SheetRow& row : commands) {
        add_row_command(row, name, loading);
    }
    loading.stop_on_errors();
    report_lost_zeros(commands, name, loading);
    list_written_addresses(loading);
}

}  // namespace vkit
