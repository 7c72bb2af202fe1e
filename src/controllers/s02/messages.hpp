#pragma once

#include <bitset>
#include <optional>

#include "controllers/s02/hardware.hpp"

// What both firmwares say to the host, each with the event that explains it.
namespace vkit::s02 {

using Version = std::array<Byte, 2>;

/// The 61 with which a reply begins.
void acknowledge(const Io& io);
/// The rest of a reply: `data` and 79.
void answer(const Io& io, ByteSpan data = {}, const Text& meaning = "done",
            const std::optional<Bitmap>& image = {});
void answer_check(const Io& io);
void answer_version(const Io& io, Version version);
void answer_block(const Io& io, int address, const BlockBytes& block);
/// With the image in RAM.
void answer_image(const Io& io, int address);
/// Ends a reply with 6E. A guess at the host's mistake takes the place of the warning's hint.
void refuse_command(const Io& io, ByteSpan wire, Warning why);

void report_ready(const Io& io);
void report_press(const Io& io, int index);
void report_release(const Io& io, int index);
void report_expiry(const Io& io, int index);
void report_address(const Io& io, int index, int address, bool by_timer, bool ascii = true);

/// Warns of a download that went over old data, or that had too many digits.
class DownloadCheck {
public:
    /// Before its first word is programmed.
    void begin(const Io& io, Command command, int address);
    /// After its last.
    void end(const Io& io);
    /// Must see the first byte after each command.
    void see_byte(const Io& io, Byte byte);

private:
    Command command_{};
    int address_ = 0;
    std::int64_t stuck_before_ = 0;
    bool image_just_ended_ = false;
};

/// Keeps a loop from repeating a warning at each lap.
class WarnedAddresses {
public:
    bool is_news(int address, bool by_timer) {
        auto warned = warned_[std::min(address, last_address + 1)];
        const bool news = !by_timer || !warned;
        warned = true;
        return news;
    }

private:
    /// The last bit stands for all that are out of range.
    std::bitset<last_address + 2> warned_;
};

}  // namespace vkit::s02
