#include "project/workbook/command_scanner.hpp"

#include <map>

namespace vkit {
namespace {

/// Each of the controllers' lists of commands, indexed once.
const CommandSet& indexed(std::span<const CommandSpec> commands) {
    static const auto sets = [] {
        std::map<const CommandSpec*, CommandSet> all;
        for (const ControllerSpec& spec : all_controllers()) {
            for (const auto list : {spec.commands, spec.setup.options, spec.setup.serial_options}) {
                all.try_emplace(list.data(), std::vector(list.begin(), list.end()));
            }
        }
        return all;
    }();
    return sets.at(commands.data());
}

}  // namespace

CommandScanner::CommandScanner(const ControllerSpec& controller)
    : controller_(&controller), set_(&indexed(controller.commands)) {}

CommandScanner::Progress CommandScanner::take(Byte byte) {
    Observer nobody;
    const Outputs out(nobody, {});
    wire_.push_back(byte);
    const Progress progress =
        reader_.reading() ? reader_.take(*set_, byte, out) : reader_.begin(*set_, byte, {}, out);
    if (progress != Progress::complete) {
        return progress;
    }
    const SetupMode& setup = controller_->setup;
    const std::string_view name = spec().name;
    const bool is_option = wire_.size() > reader_.wire().size();
    if (wire_ == setup.enter) {
        set_ = &indexed(setup.options);
    } else if (name == "serial set-up") {
        set_ = &indexed(setup.serial_options);
    } else if (!is_option || name == "leave set-up mode" || name == "store baud rate") {
        return progress;
    }
    return Progress::more;
}

const Field* CommandScanner::field() const {
    if (!reader_.reading()) {
        return nullptr;
    }
    std::size_t end = 1;
    for (const Field& field : spec().fields) {
        end += width_of(field);
        if (reader_.wire().size() < end) {
            return &field;
        }
    }
    return &spec().fields.back();
}

bool CommandScanner::in_text() const {
    const Field* next = field();
    return next != nullptr && next->is_raw() && !next->is_selector();
}

std::string CommandScanner::list_digits() const {
    const Field* list = field();
    if (list == nullptr || list->kind != Field::Kind::per_switch) {
        return "";
    }
    std::string digits(wire_.begin() + 1, wire_.end());
    for (const Field& before : std::span(spec().fields.data(), list)) {
        digits.erase(0, width_of(before));
    }
    return digits;
}

bool CommandScanner::has_short_list() const {
    const std::size_t digits = list_digits().size();
    return digits > 0 && digits % 2 == 0;
}

ScannedCommand CommandScanner::command() const {
    ScannedCommand command{wire_, &spec(), reader_.arguments()};
    if (has_short_list()) {
        command.arguments.add(parse_hex(list_digits()));
    }
    return command;
}

std::size_t width_of(const Field& field) {
    return static_cast<std::size_t>(field.is_raw() ? field.size : 2 * field.size);
}

}  // namespace vkit
