#pragma once

#include <deque>
#include <functional>
#include <set>

#include "core/error.hpp"
#include "host/dialect.hpp"
#include "host/serial_client.hpp"

namespace vkit {

struct DetectOptions {
    /// Try only this rate.
    std::optional<int> baud;
    /// Select this unit of a multi-drop bus.
    std::optional<Byte> unit;
};

/// The controller answered 6E.
class Refusal : public Failure {
public:
    using Failure::Failure;
};

/// Commands and their replies, with the controller's reports picked out from between them. Throws
/// Failure if a reply does not come.
class Conversation {
public:
    /// Asks for the firmware version, which changes nothing on any controller, at each baud rate in
    /// turn. Leaves the line at the rate that was answered.
    explicit Conversation(SerialLine& line, const DetectOptions& options = {});

    const Identity& identity() const { return identity_; }
    Controller controller() const { return identity_.controller; }
    const Dialect& dialect() const { return *dialect_; }
    const DetectOptions& options() const { return options_; }

    /// Sends one command and waits for its end. Returns what came between the 61 and the 79.
    /// Throws Refusal.
    Bytes ask(ByteSpan command);
    /// For a command that is answered in ASCII hex: the bytes that it stands for.
    Bytes ask_for_hex(ByteSpan command);
    /// Where a manual leaves a command's form in doubt: `ask_in(form)` for each in turn, until one
    /// is not refused. A form that was refused is not tried again.
    Bytes ask_in_any(std::span<const CommandSpec* const> forms,
                     const std::function<Bytes(const CommandSpec&)>& ask_in);

    /// Uploads one slot.
    Bytes read(const Slot& slot);

    /// Returns once the controller has sent its 11.
    void reboot();
    /// Finds the controller again, if a reboot may have changed its baud rate or its replies.
    /// ask() and reboot() see to this.
    void catch_up();

    /// Waits out replies that nothing waits for: those to the rest of a refused command, whose
    /// bytes the controller reads as new commands, or to questions that were asked again.
    void settle();

    /// Passes over what has been read from the line, to the end of a report.
    void finish_reports();

private:
    void detect();
    bool probe(Duration patience, bool wake);
    bool recognise(std::string_view heard, Time deadline);

    std::optional<Byte> next(Time deadline);
    /// The next byte that is no part of an address report.
    std::optional<Byte> next_outside_reports(Time deadline);
    /// Throws Failure if no byte came.
    Byte required(std::optional<Byte> byte) const;

    SerialLine* line_;
    DetectOptions options_;
    Identity identity_;
    const Dialect* dialect_ = nullptr;
    bool identity_is_stale_ = false;
    std::set<const CommandSpec*> refused_forms_;
    std::deque<Byte> unread_;
};

}  // namespace vkit
