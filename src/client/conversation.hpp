#pragma once

#include <functional>
#include <set>

#include "client/dialect.hpp"
#include "client/input_reader.hpp"
#include "core/error.hpp"

namespace vkit {

struct DetectOptions {
    /// Try only this rate.
    std::optional<int> baud;
    /// Select this unit of a multi-drop bus.
    std::optional<Byte> unit;
};

/// A command did not get the reply that it should have. A lost or damaged byte would explain that,
/// so the command may or may not have been carried out, and so may another that it resembles.
class BadExchange : public Failure {
public:
    enum class Kind { refused, garbled, unanswered, rebooted };

    BadExchange(Kind its_kind, const std::string& message) : Failure(message), kind(its_kind) {}

    Kind kind;
};

/// Commands and their replies. The protocol has no checksum, so a reply that is well formed may
/// still be wrong. All of this throws Failure.
class Conversation {
public:
    static constexpr int most_attempts = 3;

    /// Asks for the firmware version, which changes nothing on any controller, at each baud rate in
    /// turn. Leaves the line at the rate that was answered.
    explicit Conversation(SerialLine& line, const DetectOptions& options = {});

    const Identity& identity() const { return identity_; }
    Controller controller() const { return identity_.controller; }
    const Dialect& dialect() const { return *dialect_; }
    const DetectOptions& options() const { return options_; }
    const InputReader& input() const { return input_; }

    // One exchange. These throw BadExchange.

    /// Sends one command and waits for its end. Returns the data between the 61 and the 79.
    Bytes ask(ByteSpan command);
    /// For a command that is answered with no data.
    void tell(ByteSpan command);
    /// For one that is answered in ASCII hex: the bytes that it stands for.
    Bytes ask_for_hex(ByteSpan command);
    /// Where a manual leaves a command's form in doubt: `ask_in(form)` for each in turn, until one
    /// is not refused. That one is used from then on.
    Bytes ask_in_any(std::span<const CommandSpec* const> forms,
                     const std::function<Bytes(const CommandSpec&)>& ask_in);
    /// Whether the controller says anything unasked within `time`.
    bool hears_report_within(Duration time);

    // Getting past a bad one (recovery.cpp).

    /// Waits for the line to clear, and finds the controller again.
    void recover(const BadExchange& error);
    /// For what can safely be done again: after a BadExchange, it recovers and does that.
    void retry(const std::function<void()>& action);
    /// Reads until one result has come twice. If none does, and the last two are `close`, the last
    /// is taken.
    Bytes read_twice(const std::function<Bytes()>& read,
                     const std::function<bool(ByteSpan, ByteSpan)>& close = {});
    /// Uploads one slot, twice. Once is enough if that gives `expected`.
    Bytes read(const Slot& slot, ByteSpan expected = {});
    /// Asks for the version until two answers agree.
    void confirm_identity();
    /// The last step of a transfer, which ends with a reboot if `then_reboot`.
    void conclude(bool then_reboot);
    /// How many exchanges have gone wrong, and after how many of them the kit may have rebooted.
    int disturbances() const { return disturbances_; }
    int possible_reboots() const { return possible_reboots_; }

    /// See Dialect::quieten(). It lasts until reboot(), even if the kit reboots by itself.
    void quieten();
    /// Returns once the controller has sent its 11.
    void reboot();
    /// The same after a failure, which is the one to report. A transfer stops a kit's timers.
    void reboot_if_possible() noexcept;
    /// Finds the controller again, if a reboot may have changed its baud rate or its replies.
    /// ask() and reboot() see to this.
    void catch_up();

    void finish_reports() { input_.finish_reports(dialect_->spec()); }

private:
    // detection.cpp
    void detect();
    bool probe(Duration patience, bool wake);
    bool recognise(std::string_view heard, Time deadline);

    void reboot_once();
    /// Waits out replies that nothing waits for: those to the rest of a refused command, whose
    /// bytes the controller reads as new commands, or to questions that were asked again. True if
    /// there was an 11 among them.
    bool settle();
    /// Throws BadExchange if no byte comes, or an 11 does.
    Byte next_of_reply(Time deadline, bool raw = false);
    /// `what` follows "the s02g1".
    [[noreturn]] void fail(BadExchange::Kind kind, const std::string& what) const;

    SerialLine* line_;
    InputReader input_;
    DetectOptions options_;
    Identity identity_;
    const Dialect* dialect_ = nullptr;
    bool identity_is_stale_ = false;
    std::set<const CommandSpec*> accepted_forms_;
    bool quiet_ = false;
    /// The controller could not be found again.
    bool lost_ = false;
    int disturbances_ = 0;
    int possible_reboots_ = 0;
};

}  // namespace vkit
