#pragma once

#include <optional>

#include "controllers/catalogue.hpp"
#include "core/event.hpp"

namespace vkit {

/// Guesses what a host meant by bytes that its controller refuses or ignores: text, the rest of a
/// command, or a command for another controller. The guesses change no behaviour.
class StrayBytes {
public:
    explicit StrayBytes(Controller own) : own_(own) {}

    /// The controller has taken a whole command.
    void accepted(ByteSpan wire, Time now);
    /// It has refused one. Returns the hint for the warning, which may be empty.
    Text refused(ByteSpan wire, Time now);
    /// It has passed over a byte. The guess, if there is one, is added to `reason`.
    ByteIgnored ignored(Byte byte, const char* reason, Time now);

private:
    /// What the next stray byte may be a part of.
    enum class Sequel { nothing, accepted_command, refused_command };

    void begin(ByteSpan wire, Sequel sequel, Time now);
    void count_as_text(Byte byte);
    bool in_text() const { return text_run_ == 3; }

    Controller own_;
    /// The latest command, and the ignored bytes that have followed it.
    Bytes attempt_;
    std::size_t command_size_ = 0;
    Sequel sequel_ = Sequel::nothing;
    /// How many more bytes of the sequel may be other than hex digits.
    int raw_bytes_left_ = 0;
    bool owner_named_ = false;
    /// Printable bytes in a row that nothing else explains.
    int text_run_ = 0;
    Time last_byte_{};
};

}  // namespace vkit
