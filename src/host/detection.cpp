#include <fmt/core.h>

#include <algorithm>

#include "controllers/c1603/protocol.hpp"
#include "core/names.hpp"
#include "host/conversation.hpp"
#include "host/encoding.hpp"

// How a conversation begins. The stream may be joined in the middle of a report, so the version
// reply is found by its text, which no run of reports can imitate.
namespace vkit {
namespace {

/// The port's own rate first: it is right if the port was used with this kit before.
std::vector<int> rates_to_try(int current) {
    std::vector<int> rates{115200, 9600, 57600, 19200};
    std::ranges::stable_partition(rates, [&](int rate) { return rate == current; });
    return rates;
}

}  // namespace

bool Conversation::recognise(std::string_view heard, Time deadline) {
    // 52 "S02G1" "10" 79, or 51 "S0205" "10" 79.
    constexpr std::size_t kit_reply_size = 9;
    if (heard.size() >= kit_reply_size && heard.back() == protocol::done) {
        const std::string_view reply = heard.substr(heard.size() - kit_reply_size);
        if (reply.starts_with("RS02G1") || reply.starts_with("QS0205")) {
            identity_ = {reply[0] == 'R' ? Controller::s02g1 : Controller::s0205, 0,
                         fmt::format("{}.{}", reply[6], reply[7])};
            return true;
        }
    }
    // " (C1603 -A V1.4 )", between a 61 and a 79 unless Flag-B says otherwise.
    const std::size_t start = heard.ends_with(" )") ? heard.rfind(" (C160") : std::string::npos;
    if (start == std::string::npos) {
        return false;
    }
    const std::string_view version = heard.substr(std::max(start, heard.rfind('V') + 1));
    identity_ = {Controller::c1603, 0, std::string(version.substr(0, version.size() - 2)),
                 start > 0 && heard[start - 1] == protocol::acknowledged, false};
    line_->write(std::array{protocol::check_communication});
    while (const std::optional<Byte> byte = next(deadline)) {
        if (byte == protocol::acknowledged) {
            return true;
        }
        identity_.sends_79 = identity_.sends_79 || byte == protocol::done;
    }
    return false;
}

bool Conversation::probe(Duration patience, bool with_xon) {
    Bytes question;
    if (options_.unit) {
        question = {c1603::select_unit, *options_.unit};
    }
    if (with_xon) {
        question.push_back(c1603::xon);
    }
    append(question, encoding::setup_options("R"));
    line_->write(question);

    const Time deadline = line_->now() + patience;
    std::string heard;
    while (const std::optional<Byte> byte = next(deadline)) {
        heard += static_cast<char>(*byte);
        if (recognise(heard, deadline + 1s)) {
            return true;
        }
    }
    return false;
}

void Conversation::settle() {
    constexpr Duration quiet = 300ms;
    Time deadline = line_->now() + quiet;
    const Time limit = deadline + 3s;
    while (const std::optional<Byte> byte = next_outside_reports(deadline)) {
        if (byte == protocol::acknowledged || byte == protocol::refused) {
            deadline = std::min(line_->now() + quiet, limit);
        }
    }
}

void Conversation::detect() {
    const std::vector<int> rates =
        options_.baud ? std::vector{*options_.baud} : rates_to_try(line_->baud());
    bool first = true;
    // The second round is for a C1603 that was left in command 26, or stopped by XOFF.
    for (const Duration patience : {600ms, 1000ms}) {
        for (const int rate : rates) {
            line_->set_baud(rate);
            if (probe(patience, !first)) {
                identity_.baud = rate;
                identity_is_stale_ = false;
                if (!first) {
                    settle();
                }
                return;
            }
            first = false;
        }
    }
    std::vector<std::string> tried;
    std::ranges::transform(rates, std::back_inserter(tried),
                           [](int rate) { return std::to_string(rate); });
    throw Failure(fmt::format(
        "{}: no S02G1, S0205 or C1603 answers at {} baud; check the port, the cable and the "
        "power{}",
        line_->name(), list_choices(tried),
        options_.unit ? ", and the unit id" : ", and on a multi-drop bus give the unit id"));
}

Identity detect_controller(SerialLine& line, const DetectOptions& options) {
    Conversation conversation(line, options);
    conversation.finish_reports();
    return conversation.identity();
}

}  // namespace vkit
