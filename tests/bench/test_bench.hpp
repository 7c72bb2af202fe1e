#pragma once

#include <functional>
#include <nlohmann/json.hpp>

#include "bench/bench.hpp"
#include "control/method.hpp"

namespace vkit::test {

/// A host that has written `unread`, and keeps what it gets.
struct FakeCable : Cable {
    ByteSpan read(std::size_t room) override {
        const auto end = unread.begin() + static_cast<long>(std::min(room, unread.size()));
        handed_over.assign(unread.begin(), end);
        unread.erase(unread.begin(), end);
        return handed_over;
    }
    void write(ByteSpan bytes) override {
        append(received, bytes);
        on_write(bytes);
    }
    void set_line(int /*baud*/, bool /*garble*/) override {}
    void set_plugged(bool now_plugged) override { plugged = now_plugged; }
    Status status() const override { return {.port = "/dev/fake"}; }

    std::string take_received() { return to_hex(std::exchange(received, {}), " "); }

    Bytes unread;
    Bytes handed_over;
    Bytes received;
    bool plugged = true;
    std::function<void(ByteSpan)> on_write = [](ByteSpan /*bytes*/) {};
};

/// A paused bench with no thread, port or wall clock, driven by control methods.
class TestBench : public Caller {
public:
    static BenchOptions blank(std::string_view kit = "s02g1") {
        return {.choice = {.kit = &find_kit(kit), .blank = true}, .pace = {.paused = true}};
    }

    explicit TestBench(const BenchOptions& options = blank()) : bench(options, cable) {
        bench.open_files();
    }

    void with_bench(const std::function<void(Bench&)>& task) override {
        task(bench);
        bench.flush();
    }
    void subscribe(const std::optional<std::vector<TrafficRow::Kind>>& /*kinds*/) override {}

    Json call(std::string_view method, const Json& params = {}) {
        return find_method(method).call(*this, params);
    }

    void advance(double ms) { call("advance", {{"ms", ms}}); }
    std::string read() { return call("read")["hex"]; }

    /// Runs past the boot, and drops its reports.
    void boot() {
        advance(30);
        read();
        cable.received.clear();
    }

    /// Sends bytes written as in `27 4E "07"`, and gives the answer.
    std::string ask(const std::string& bytes, double ms = 60) {
        call("send", {{"bytes", bytes}});
        advance(ms);
        return read();
    }

    FakeCable cable;
    Bench bench;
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
