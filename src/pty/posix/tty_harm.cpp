#include "pty/posix/tty_harm.hpp"

#include <termios.h>

#include <algorithm>
#include <initializer_list>

namespace vkit::pty {
namespace {

using os::TtySettings;

struct Flag {
    unsigned TtySettings::* field;
    unsigned bits;
    const char* name;
    const char* cure;
};

// clang-format off
namespace flag {
constexpr Flag istrip{&TtySettings::input, ISTRIP, "ISTRIP", "clear it in c_iflag (stty -istrip)"};
constexpr Flag iuclc{&TtySettings::input, IUCLC, "IUCLC", "clear it in c_iflag (stty -iuclc)"};
constexpr Flag ixon{&TtySettings::input, IXON, "IXON", "turn software flow control off: clear it in c_iflag (stty -ixon)"};
constexpr Flag igncr{&TtySettings::input, IGNCR, "IGNCR", "clear it in c_iflag (stty -igncr)"};
constexpr Flag icrnl{&TtySettings::input, ICRNL, "ICRNL", "clear it in c_iflag (stty -icrnl)"};
constexpr Flag inlcr{&TtySettings::input, INLCR, "INLCR", "clear it in c_iflag (stty -inlcr)"};
constexpr Flag parmrk{&TtySettings::input, PARMRK, "PARMRK", "clear it in c_iflag (stty -parmrk)"};
constexpr Flag isig{&TtySettings::local, ISIG, "ISIG", "clear it in c_lflag (stty -isig)"};
constexpr Flag icanon{&TtySettings::local, ICANON, "ICANON", "leave canonical mode: clear it in c_lflag (stty -icanon)"};
constexpr Flag echo{&TtySettings::local, ECHO, "ECHO", "clear it in c_lflag (stty -echo)"};
constexpr Flag echonl{&TtySettings::local, ECHONL, "ECHONL", "clear it in c_lflag (stty -echonl)"};

constexpr const char* no_opost = "clear OPOST in c_oflag (stty -opost)";
constexpr Flag onlcr{&TtySettings::output, OPOST | ONLCR, "OPOST and ONLCR", no_opost};
constexpr Flag ocrnl{&TtySettings::output, OPOST | OCRNL, "OPOST and OCRNL", no_opost};
constexpr Flag onocr{&TtySettings::output, OPOST | ONOCR, "OPOST and ONOCR", no_opost};
constexpr Flag olcuc{&TtySettings::output, OPOST | OLCUC, "OPOST and OLCUC", no_opost};
constexpr Flag tab3{&TtySettings::output, OPOST | TAB3, "OPOST and TAB3", no_opost};
}  // namespace flag
// clang-format on

/// Follows bytes through the flags in the kernel's order, and keeps the first harm of each kind.
class Discipline {
public:
    explicit Discipline(const TtySettings& settings) : settings_(settings) {}

    bool has(const Flag& flag) const { return (settings_.*flag.field & flag.bits) == flag.bits; }

    /// Whether `flag` is on and `applies`. Then it has had `effect`, a pattern that takes `values`.
    template <class... Values>
    bool strikes(const Flag& flag, bool applies, const char* effect, Values... values) {
        if (!applies || !has(flag)) {
            return false;
        }
        const Harm::Kind kind{flag.name, effect};
        if (std::ranges::count(harms, kind, &Harm::kind) == 0) {
            harms.push_back({kind, Text(effect, flag.name, values..., flag.cure)});
        }
        return true;
    }

    /// For an effect that looks just like what the host may have meant.
    void may_strike(const Flag& flag, bool applies, const char* effect) {
        if (strikes(flag, applies, "the host's port has {} on, which {}; {}", effect)) {
            harms.back().certain = false;
        }
    }

    void send_to_host(Byte byte, bool last) {
        change(flag::istrip, byte >= 0x80, byte, byte & 0x7F);
        change(flag::iuclc, extended() && is_capital(byte), byte, byte + 0x20);
        if ((settings_.local & EXTPROC) != 0 || is_taken_for_control(byte)) {
            return;
        }
        if (!change(flag::icrnl, byte == '\r', byte, '\n')) {
            change(flag::inlcr, byte == '\n', byte, '\r');
        }
        swallow(flag::icanon, edits_the_line(byte), byte);
        strikes(
            flag::icanon, last && byte != '\n' && !is(byte, {VEOF, VEOL}) && !edits_the_line(byte),
            "the host's port has {} on, so the kit's {2} is held back until a line ends; {}", byte);
        constexpr const char* echoed =
            "the host's port has {} on, so the kit's {2} is echoed back to it, as if the host had "
            "sent it; {}";
        if (!strikes(flag::echo, !(has(flag::icanon) && is(byte, {VEOF})), echoed, byte)) {
            strikes(flag::echonl, has(flag::icanon) && byte == '\n', echoed, byte);
        }
        strikes(flag::parmrk, byte == 0xFF,
                "the host's port has {} on, so the kit's FF arrives as FF FF; {}");
    }

    /// The kernel's letters are those of Latin-1.
    static bool is_capital(Byte byte) {
        return (byte >= 'A' && byte <= 'Z') || (byte >= 0xC0 && byte <= 0xDE && byte != 0xD7);
    }

    std::vector<Harm> harms;

private:
    bool extended() const { return (settings_.local & IEXTEN) != 0; }

    bool is(Byte byte, std::initializer_list<int> characters) const {
        return byte != _POSIX_VDISABLE && std::ranges::any_of(characters, [&](int index) {
                   return settings_.characters[index] == byte;
               });
    }

    bool edits_the_line(Byte byte) const {
        return is(byte, {VEOF, VERASE, VKILL}) ||
               (extended() &&
                (is(byte, {VWERASE, VLNEXT}) || (has(flag::echo) && is(byte, {VREPRINT}))));
    }

    bool is_taken_for_control(Byte byte) {
        return swallow(flag::ixon, is(byte, {VSTART}), byte) ||
               strikes(flag::ixon, is(byte, {VSTOP}),
                       "the host's port has {} on, so the kit's {2} is swallowed, and freezes the "
                       "host's writes; {}",
                       byte) ||
               swallow(flag::isig, is(byte, {VINTR, VQUIT, VSUSP}), byte) ||
               swallow(flag::igncr, byte == '\r', byte);
    }

    bool swallow(const Flag& flag, bool applies, Byte byte) {
        return strikes(flag, applies,
                       "the host's port has {} on, so the kit's {2} is swallowed; {}", byte);
    }

    bool change(const Flag& flag, bool applies, Byte& byte, int result) {
        const bool changed =
            strikes(flag, applies, "the host's port has {} on, so the kit's {2} arrives as {2}; {}",
                    byte, result);
        byte = changed ? low_byte(result) : byte;
        return changed;
    }

    const TtySettings& settings_;
};

}  // namespace

std::vector<Harm> harm_to_answers(const TtySettings& settings, ByteSpan sent) {
    if (settings.input == 0 && (settings.local & (ISIG | ICANON | ECHO)) == 0) {
        return {};
    }
    Discipline port(settings);
    for (std::size_t index = 0; index < sent.size(); ++index) {
        port.send_to_host(sent[index], index + 1 == sent.size());
    }
    return std::move(port.harms);
}

std::vector<Harm> harm_to_commands(const TtySettings& settings, ByteSpan received) {
    if ((settings.output & OPOST) == 0) {
        return {};
    }
    Discipline port(settings);
    const auto holds = [&](Byte byte) { return std::ranges::count(received, byte) > 0; };
    // OCRNL is the only other source of an 0A.
    const bool expanded = port.has(flag::ocrnl)
                              ? !std::ranges::search(received, bytes_of("\r\n")).empty()
                              : holds('\n');
    if (!port.strikes(flag::onlcr, expanded,
                      "the host's port has {} on, so its 0A reaches the kit as 0D 0A; {}")) {
        port.may_strike(flag::ocrnl, holds('\n'), "turns any 0D that it writes into 0A");
    }
    port.may_strike(flag::onocr, true, "drops any 0D that it writes at the start of a line");
    port.may_strike(flag::olcuc, std::ranges::any_of(received, Discipline::is_capital),
                    "turns any small letter that it writes into a capital");
    port.may_strike(flag::tab3, holds(' '), "turns any 09 that it writes into spaces");
    return std::move(port.harms);
}

}  // namespace vkit::pty
