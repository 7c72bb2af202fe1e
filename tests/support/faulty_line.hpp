#pragma once

#include <algorithm>
#include <utility>

#include "client/serial_client.hpp"
#include "faults/faulty_board.hpp"

namespace vkit::test {

/// A serial line to a kit that faults can disturb, in virtual time.
class FaultyLine : public SerialLine, public Observer {
public:
    explicit FaultyLine(Board board, std::uint64_t seed = 0) : hardware(std::move(board), seed) {}

    std::string name() const override { return "the line"; }
    int baud() const override { return baud_; }
    void set_baud(int rate) override { baud_ = rate; }
    Time now() const override { return hardware.now(); }

    void write(ByteSpan bytes) override {
        if (baud_ == hardware.board().baud()) {
            bytes_to_kit += static_cast<int>(bytes.size());
            hardware.apply(input::Send{{bytes.begin(), bytes.end()}}, *this);
        }
    }

    Bytes read(Duration timeout) override {
        for (const Time limit = now() + timeout; heard_.empty() && now() < limit;) {
            run_until(std::min(limit, std::max(hardware.next_deadline(), now() + latency)));
        }
        bytes_to_host += static_cast<int>(heard_.size());
        return std::exchange(heard_, {});
    }

    void inject(const std::string& fault) { hardware.apply(parse_fault(fault), *this); }

    /// Lets the kit boot with nobody listening.
    void boot() {
        run_until(now() + 2 * hardware.board().boot_time());
        heard_.clear();
    }

    FaultyBoard hardware;
    /// Bytes are handed over in batches that take at least this long.
    Duration latency{};
    int bytes_to_kit = 0;
    int bytes_to_host = 0;

protected:
    virtual void run_until(Time limit) { hardware.run_until(limit, *this); }

private:
    void on_event(const Event& event) override {
        if (const auto* sent = event.as<ByteSent>()) {
            heard_.push_back(sent->value);
        }
    }

    int baud_ = hardware.board().baud();
    Bytes heard_;
};

}  // namespace vkit::test
