#include "client/input_reader.hpp"

namespace vkit {

std::optional<Byte> InputReader::peek(Time deadline) {
    if (unread_.empty() && line_->now() < deadline) {
        const Bytes bytes = line_->read(deadline - line_->now());
        unread_.assign(bytes.begin(), bytes.end());
    }
    return unread_.empty() ? std::nullopt : std::optional(unread_.front());
}

std::optional<Byte> InputReader::next(Time deadline) {
    const std::optional<Byte> byte = peek(deadline);
    if (byte) {
        unread_.pop_front();
    }
    return byte;
}

std::optional<Byte> InputReader::next_outside_reports(const ControllerSpec& controller,
                                                      Time deadline) {
    std::optional<Byte> byte = next(deadline);
    while (byte && skip_report(controller, *byte)) {
        byte = next(deadline);
    }
    return byte;
}

void InputReader::finish_reports(const ControllerSpec& controller) {
    while (!unread_.empty()) {
        skip_report(controller, *next(line_->now()));
    }
}

bool InputReader::skip_report(const ControllerSpec& controller, Byte first) {
    const ReportSpec* report = controller.report_starting_with(first);
    if (report != nullptr && report->has_address) {
        skip_address(controller.last_address);
    }
    return report != nullptr;
}

/// Four digits or two raw bytes, of which the first is too small to be a digit. The second can be
/// anything, 61 and 79 too.
void InputReader::skip_address(int last_address) {
    constexpr int digits = 4;
    const Time deadline = line_->now() + 5s;
    const auto next_byte = [&] { return peek(deadline).value_or(protocol::done); };
    ++address_reports_;
    saw_raw_address_ = next_byte() <= high_byte(last_address);
    if (saw_raw_address_) {
        next(deadline);
        next(deadline);
        return;
    }
    // Replies use capitals, and the small a is 61.
    for (int count = 0; count < digits && hex_value(next_byte()) && next_byte() < 'a'; ++count) {
        next(deadline);
    }
}

}  // namespace vkit
