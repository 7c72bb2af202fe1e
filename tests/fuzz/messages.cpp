// What arrives on sockets.
#include <nlohmann/json.hpp>

#include "control/json_rpc.hpp"
#include "core/error.hpp"
#include "emulator/emulator.hpp"
#include "fuzz/targets.hpp"
#include "pty/rfc2217.hpp"

namespace vkit::fuzz {
namespace {

class NoHost : public Cable {
public:
    ByteSpan read(std::size_t /*room*/) override { return {}; }
    void write(ByteSpan /*bytes*/) override {}
    void follow(const KitState& /*kit*/) override {}
    void set_plugged(bool /*plugged*/) override {}
    Status status() const override { return {}; }
};

/// A paused kit that stops after a number of visits, so that a request to run for years ends.
class ShortLivedKit : public Requester {
public:
    explicit ShortLivedKit(std::string_view kit)
        : emulator_({.choice = {.kit = &find_kit(kit), .blank = true}, .pace = {.paused = true}},
                    cable_) {}

    void with_emulator(const std::function<void(Emulator&)>& task) override {
        if (--visits_left_ < 0) {
            throw Failure("the kit has stopped");
        }
        task(emulator_);
        emulator_.flush();
    }
    void subscribe(const std::optional<std::vector<TrafficRow::Kind>>& /*kinds*/) override {}
    bool gone() override { return true; }

private:
    NoHost cable_;
    Emulator emulator_;
    int visits_left_ = 40;
};

/// A fuzzer must not choose paths or serial ports on the machine that runs it.
bool names_a_file(std::string_view message) {
    const std::string plain = rpc::to_text(Json::parse(message, nullptr, false));
    const auto is_given = [&](const ParamSpec& spec) {
        return (spec.type == param::path || spec.type == param::paths || spec.name == "port") &&
               plain.find('"' + std::string(spec.name) + '"') != std::string::npos;
    };
    return std::ranges::any_of(all_methods(), [&](const Method& method) {
        return std::ranges::any_of(method.params, is_given);
    });
}

}  // namespace

void rfc2217_stream(ByteSpan input) {
    const auto decode = [&](std::size_t piece) {
        pty::Rfc2217 server(115200);
        pty::Unread unread;
        std::pair<Bytes, Bytes> data_and_answers{{}, server.greeting()};
        for (std::size_t at = 0; at < input.size(); at += piece) {
            server.decode(input.subspan(at, std::min(piece, input.size() - at)), unread,
                          data_and_answers.second);
        }
        while (!unread.empty()) {
            unread.take(data_and_answers.first, unread.size());
        }
        return data_and_answers;
    };
    require(decode(1) == decode(input.size()), "the size of the packets changed the result");
}

void control_messages(ByteSpan input) {
    std::string_view rest = text_of(input);
    ShortLivedKit kit(take_until('\n', rest));
    while (!rest.empty()) {
        const std::string_view message = take_until('\n', rest);
        if (!names_a_file(message)) {
            const std::string reply = rpc::answer(message, kit);
            require(reply.empty() || Json::accept(reply), "a reply is no JSON");
            require(reply.find('\n') == std::string::npos, "a reply has two lines");
        }
    }
}

}  // namespace vkit::fuzz
