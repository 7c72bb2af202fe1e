#pragma once

#include <functional>

#include "emulator/emulator.hpp"

namespace vkit::test {

/// A host that has written `unread`, and keeps what it gets.
struct FakeCable : Cable {
    ByteSpan read(std::size_t room) override {
        on_read();
        const auto end = unread.begin() + static_cast<long>(std::min(room, unread.size()));
        handed_over.assign(unread.begin(), end);
        unread.erase(unread.begin(), end);
        return handed_over;
    }
    void write(ByteSpan bytes) override {
        append(received, bytes);
        on_write(bytes);
    }
    void follow(const KitState& /*kit*/) override {}
    void set_plugged(bool now_plugged) override { plugged = now_plugged; }
    Status status() const override { return {.port = "/dev/fake", .host_attached = attached}; }

    std::string take_received() { return to_hex(std::exchange(received, {}), " "); }

    Bytes unread;
    Bytes handed_over;
    Bytes received;
    bool plugged = true;
    bool attached = true;
    std::function<void()> on_read = [] {};
    std::function<void(ByteSpan)> on_write = [](ByteSpan /*bytes*/) {};
};

/// Keeps the rows of the traffic.
struct RowList : TrafficListener {
    bool wants(TrafficRow::Kind /*kind*/) override { return true; }
    void on_row(const SharedRow& row) override { all.push_back(*row); }
    void flush() override {}

    std::vector<std::string> meanings(TrafficRow::Kind kind) const {
        std::vector<std::string> found;
        for (const TrafficRow& row : all) {
            if (row.kind == kind) {
                found.push_back(row.meaning);
            }
        }
        return found;
    }

    std::vector<TrafficRow> all;
};

/// A paused emulator with no thread, port or wall clock.
class TestEmulator {
public:
    static EmulatorOptions blank(std::string_view kit = "s02g1") {
        return {.choice = {.kit = &find_kit(kit), .blank = true}, .pace = {.paused = true}};
    }
    static EmulatorOptions demo(std::string_view kit = "s02g1") {
        return {.choice = {.kit = &find_kit(kit)}, .pace = {.paused = true}};
    }

    explicit TestEmulator(const EmulatorOptions& options = blank()) : emulator(options, cable) {
        emulator.journal().add_listener(rows);
        emulator.open_files();
    }

    void advance(Duration time) {
        const Time limit = emulator.now() + time;
        while (!emulator.scheduler().run_toward(limit)) {
        }
        emulator.flush();
    }

    void send(const std::string& bytes) {
        emulator.line().send(parse_bytes(bytes), InputSource::script);
    }
    std::string read() { return to_hex(emulator.journal().take_sent().unpack().bytes); }

    /// Runs past the boot, and drops its reports.
    void boot() {
        advance(30ms);
        read();
        cable.received.clear();
    }

    /// Sends bytes written as in `27 4E "07"`, and gives the answer.
    std::string ask(const std::string& bytes, Duration time = 60ms) {
        send(bytes);
        advance(time);
        return read();
    }

    std::shared_ptr<RowList> rows = std::make_shared<RowList>();
    FakeCable cable;
    Emulator emulator;
};

/// The S02G1's command to store an image of one byte repeated, in parse_bytes()'s form.
inline std::string image_download(int address, Byte fill) {
    return "28 52 \"" + hex_number(address, 4) + to_hex(Bytes(256, fill)) + '"';
}

/// What `action` throws, or "" if it does not.
template <class Error, class Action>
std::string error_of(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "";
}

}  // namespace vkit::test
