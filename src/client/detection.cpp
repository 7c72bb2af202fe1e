#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "client/conversation.hpp"
#include "core/collect.hpp"
#include "core/names.hpp"

// How a conversation begins. The stream may be joined in the middle of a report, so the version
// reply is found by its text, which no run of reports can imitate.
namespace vkit {
namespace {

/// The port's own rate first: it is right if the port was used with this kit before. Then those of
/// new controllers, and within each group the fastest.
std::vector<int> rates_to_try(int current) {
    std::vector<int> rates(all_baud_rates().rbegin(), all_baud_rates().rend());
    std::ranges::stable_partition(rates, [](int rate) {
        return std::ranges::any_of(all_dialects(), [&](const Dialect* dialect) {
            return dialect->spec().baud_rates.front() == rate;
        });
    });
    std::ranges::stable_partition(rates, [&](int rate) { return rate == current; });
    return rates;
}

}  // namespace

bool Conversation::recognise(std::string_view heard, Time deadline) {
    std::optional<Identity> found;
    for (const Dialect* dialect : all_dialects()) {
        found = found ? found : dialect->recognise(heard);
    }
    if (!found) {
        return false;
    }
    identity_ = *found;
    dialect_ = &dialect_of(identity_.controller);
    if (identity_.sends_79) {
        return true;
    }
    // Any 79 comes before the 61 that answers this.
    line_->write(std::array{protocol::check_communication});
    while (const std::optional<Byte> byte = input_.next(deadline)) {
        if (byte == protocol::acknowledged) {
            return true;
        }
        identity_.sends_79 = identity_.sends_79 || byte == protocol::done;
    }
    return false;
}

bool Conversation::probe(Duration patience, bool wake) {
    Bytes question;
    std::set<Bytes> queries;
    for (const Dialect* dialect : all_dialects()) {
        append(question, dialect->attention(options_.unit, wake));
        queries.insert(dialect->version_query());
    }
    for (const Bytes& query : queries) {
        append(question, query);
    }
    line_->write(question);

    const Time deadline = line_->now() + patience;
    std::string heard;
    while (const std::optional<Byte> byte = input_.next(deadline)) {
        heard += static_cast<char>(*byte);
        if (recognise(heard, deadline + 1s)) {
            return true;
        }
    }
    disturbances_ += heard.find(protocol::acknowledged) != std::string::npos ? 1 : 0;
    return false;
}

void Conversation::detect() {
    const std::vector<int> rates =
        options_.baud ? std::vector{*options_.baud} : rates_to_try(line_->baud());
    bool first = true;
    // The second round is for a controller that was left in set-up mode, or stopped by XOFF.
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
    const auto titles = collect<std::string>(all_dialects(), &Dialect::short_title);
    throw Failure(fmt::format(
        "{}: no {} answers at {} baud; check the port, the cable and the power{}", line_->name(),
        list_choices(titles), baud_rates_text(rates),
        options_.unit ? ", and the unit id" : ", and on a multi-drop bus give the unit id"));
}

}  // namespace vkit
