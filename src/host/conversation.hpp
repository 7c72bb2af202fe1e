#pragma once

#include <deque>

#include "core/error.hpp"
#include "host/serial_client.hpp"

namespace vkit {

/// The controller answered 6E.
class Refusal : public Failure {
public:
    using Failure::Failure;
};

/// Commands and their replies, with the controller's reports picked out from between them. Throws
/// Failure if a reply does not come.
class Conversation {
public:
    /// Finds out what is on the line.
    explicit Conversation(SerialLine& line, const DetectOptions& options = {});

    const Identity& identity() const { return identity_; }
    Controller controller() const { return identity_.controller; }
    const DetectOptions& options() const { return options_; }

    /// Sends one command and waits for its end. Returns what came between the 61 and the 79.
    /// Throws Refusal.
    Bytes ask(ByteSpan command);
    /// For a command that is answered in ASCII hex: the bytes that it stands for.
    Bytes ask_for_hex(ByteSpan command);

    /// Returns once the controller has sent its 11.
    void reboot();

    /// Waits out replies that nothing waits for: those to the rest of a refused command, whose
    /// bytes the controller reads as new commands, or to questions that were asked again.
    void settle();

    /// Passes over what has been read from the line, to the end of a report.
    void finish_reports();

private:
    void detect();
    bool probe(Duration patience, bool with_xon);
    bool recognise(std::string_view heard, Time deadline);

    std::optional<Byte> next(Time deadline);
    Byte expect(Time deadline);
    /// The next byte that is no part of a kit's address report.
    std::optional<Byte> next_outside_reports(Time deadline);
    void await_acknowledgement(Time deadline);
    [[noreturn]] void refused() const;
    [[noreturn]] void silent() const;

    SerialLine* line_;
    DetectOptions options_;
    Identity identity_;
    /// A C1603 may come out of a reboot with another baud rate or other replies.
    bool identity_is_stale_ = false;
    std::deque<Byte> unread_;
};

}  // namespace vkit
