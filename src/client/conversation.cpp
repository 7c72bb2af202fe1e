#include "client/conversation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "devices/uart.hpp"

namespace vkit {
namespace {

/// Far more than a command needs, the erase included, since a wait that ends well costs nothing.
constexpr Duration reply_patience = 5s;

}  // namespace

Conversation::Conversation(SerialLine& line, const DetectOptions& options)
    : line_(&line), input_(line), options_(options) {
    detect();
}

void Conversation::fail(BadExchange::Kind kind, const std::string& what) const {
    throw BadExchange(kind, fmt::format("the {} {}", name_of(controller()), what));
}

Byte Conversation::next_of_reply(Time deadline, bool raw) {
    const std::optional<Byte> byte =
        raw ? input_.next(deadline) : input_.next_outside_reports(dialect_->spec(), deadline);
    if (!byte) {
        fail(BadExchange::Kind::unanswered, "on " + line_->name() + " has stopped answering");
    }
    if (!raw && byte == protocol::ready) {
        fail(BadExchange::Kind::rebooted, "rebooted, as after a loss of power");
    }
    return *byte;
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
        awaited = next_of_reply(deadline) != protocol::acknowledged;
    }
    Bytes data;
    if (is_check) {
        return data;
    }
    while (data.size() < form.raw_size) {
        data.push_back(next_of_reply(deadline, true));
    }
    for (;;) {
        const Byte byte = next_of_reply(deadline);
        if (byte == (fenced ? protocol::acknowledged : protocol::done)) {
            return data;
        }
        if (byte == protocol::refused) {
            fail(BadExchange::Kind::refused, fmt::format("answered {:02X}", byte));
        }
        if (byte == protocol::acknowledged || byte == protocol::done) {
            fail(BadExchange::Kind::garbled, fmt::format("sent {:02X} inside a reply", byte));
        }
        data.push_back(byte);
    }
}

void Conversation::tell(ByteSpan command) {
    if (const Bytes data = ask(command); !data.empty()) {
        fail(BadExchange::Kind::garbled,
             fmt::format("put {:.40} into a reply that has no data", format_bytes(data)));
    }
}

Bytes Conversation::ask_for_hex(ByteSpan command) {
    const Bytes digits = ask(command);
    try {
        return parse_hex(std::string(digits.begin(), digits.end()));
    } catch (const InputError& error) {
        fail(BadExchange::Kind::garbled,
             fmt::format("gave a garbled reply to {}: {}", format_bytes(command), error.what()));
    }
}

Bytes Conversation::ask_in_any(std::span<const CommandSpec* const> forms,
                               const std::function<Bytes(const CommandSpec&)>& ask_in) {
    const auto accepted = std::ranges::find_if(
        forms, [&](const CommandSpec* form) { return accepted_forms_.contains(form); });
    if (accepted != forms.end()) {
        return ask_in(**accepted);
    }
    for (;; forms = forms.subspan(1)) {
        try {
            Bytes reply = ask_in(*forms.front());
            accepted_forms_.insert(forms.front());
            return reply;
        } catch (const BadExchange& error) {
            if (error.kind != BadExchange::Kind::refused || forms.size() == 1) {
                throw;
            }
        }
    }
}

bool Conversation::hears_report_within(Duration time) {
    if (input_.next(line_->now() + time)) {
        return true;
    }
    // One that is late still comes before the answer to this.
    Bytes fence = dialect_->attention(options_.unit, false);
    fence.push_back(protocol::check_communication);
    line_->write(fence);
    return next_of_reply(line_->now() + reply_patience, true) != protocol::acknowledged;
}

void Conversation::quieten() {
    retry([&] { dialect_->quieten(*this); });
    quiet_ = true;
}

void Conversation::catch_up() {
    if (identity_is_stale_) {
        detect();
    }
}

void Conversation::reboot() {
    quiet_ = false;
    retry([&] { reboot_once(); });
}

void Conversation::reboot_once() {
    catch_up();
    line_->write(std::array{protocol::reboot});
    const bool may_change = dialect_->spec().baud_rates.size() > 1;
    const Time deadline = line_->now() + (may_change ? 2s : reply_patience);
    while (const auto byte = input_.next_outside_reports(dialect_->spec(), deadline)) {
        if (byte == protocol::ready) {
            identity_is_stale_ = may_change;
            return;
        }
    }
    // The 11 cannot be read if it comes at a new baud rate.
    const int baud_before = identity_.baud;
    options_.baud.reset();
    detect();
    if (identity_.baud == baud_before) {
        fail(BadExchange::Kind::unanswered, "did not reboot");
    }
}

}  // namespace vkit
