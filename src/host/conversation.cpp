#include "host/conversation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "devices/uart.hpp"

namespace vkit {
namespace {

/// Far more than a command needs, the erase included, since a wait that ends well costs nothing.
constexpr Duration reply_patience = 5s;

}  // namespace

Conversation::Conversation(SerialLine& line, const DetectOptions& options)
    : line_(&line), options_(options) {
    detect();
}

std::optional<Byte> Conversation::next(Time deadline) {
    if (unread_.empty() && line_->now() < deadline) {
        const Bytes bytes = line_->read(deadline - line_->now());
        unread_.assign(bytes.begin(), bytes.end());
    }
    if (unread_.empty()) {
        return std::nullopt;
    }
    const Byte byte = unread_.front();
    unread_.pop_front();
    return byte;
}

Byte Conversation::required(std::optional<Byte> byte) const {
    if (!byte) {
        throw Failure(fmt::format("the {} on {} has stopped answering", name_of(controller()),
                                  line_->name()));
    }
    return *byte;
}

// The two address bytes are raw, so 0061 holds a 61. If a kit sends four digits instead (ruling
// K2), the last two are capitals or numerals, which no reply looks like.
std::optional<Byte> Conversation::next_outside_reports(Time deadline) {
    const std::optional<Byte> byte = next(deadline);
    const auto has_address = [&](const ReportSpec& report) {
        return report.has_address && std::ranges::count(report.codes, *byte) > 0;
    };
    if (byte && std::ranges::any_of(dialect_->spec().reports, has_address)) {
        const Time report_deadline = line_->now() + reply_patience;
        required(next(report_deadline));
        required(next(report_deadline));
    }
    return byte;
}

void Conversation::finish_reports() {
    while (!unread_.empty()) {
        next_outside_reports(line_->now());
    }
}

Bytes Conversation::ask(ByteSpan command) {
    if (command[0] == protocol::reboot) {
        reboot();
        return {};
    }
    catch_up();
    const Dialect::ReplyForm form = dialect_->reply_form(command);
    const bool is_check = command[0] == protocol::check_communication;
    // Where no 79 will mark the end, the 61 that answers 01 does.
    const bool fenced = !is_check && !(identity_.sends_79 && form.has_79);
    Bytes wire(command.begin(), command.end());
    if (fenced) {
        wire.push_back(protocol::check_communication);
    }
    line_->write(wire);

    const Time deadline =
        line_->now() + reply_patience + UartLine::byte_time(identity_.baud) * std::ssize(wire);
    for (bool awaited = identity_.sends_61 || is_check; awaited;) {
        awaited = required(next_outside_reports(deadline)) != protocol::acknowledged;
    }
    Bytes data;
    if (is_check) {
        return data;
    }
    // No report falls inside a reply (ruling A5).
    for (;;) {
        const Byte byte = required(next(deadline));
        if (data.size() >= form.raw_size) {
            if (byte == (fenced ? protocol::acknowledged : protocol::done)) {
                return data;
            }
            if (byte == protocol::refused) {
                throw Refusal(fmt::format("the {} answered {:02X}", name_of(controller()), byte));
            }
        }
        data.push_back(byte);
    }
}

Bytes Conversation::ask_for_hex(ByteSpan command) {
    const Bytes digits = ask(command);
    try {
        return parse_hex(std::string(digits.begin(), digits.end()));
    } catch (const InputError& error) {
        throw Failure(fmt::format("{}: the reply to {} is garbled: {}", line_->name(),
                                  format_bytes(command), error.what()));
    }
}

Bytes Conversation::ask_in_any(std::span<const CommandSpec* const> forms,
                               const std::function<Bytes(const CommandSpec&)>& ask_in) {
    for (const CommandSpec* form : forms.first(forms.size() - 1)) {
        try {
            if (!refused_forms_.contains(form)) {
                return ask_in(*form);
            }
        } catch (const Refusal&) {
            refused_forms_.insert(form);
        }
    }
    return ask_in(*forms.back());
}

Bytes Conversation::read(const Slot& slot) {
    try {
        return dialect_->upload(*this, slot);
    } catch (const Failure& failure) {
        throw Failure("reading " + dialect_->describe(slot) + ": " + failure.what());
    }
}

void Conversation::catch_up() {
    if (identity_is_stale_) {
        detect();
    }
}

void Conversation::reboot() {
    catch_up();
    line_->write(std::array{protocol::reboot});
    // The 11 cannot be read if it comes at a new baud rate.
    const bool may_change = dialect_->spec().baud_rates.size() > 1;
    const Time deadline = line_->now() + (may_change ? 2s : reply_patience);
    while (const std::optional<Byte> byte = next_outside_reports(deadline)) {
        if (byte == protocol::ready) {
            identity_is_stale_ = may_change;
            return;
        }
    }
    options_.baud.reset();
    detect();
}

}  // namespace vkit
