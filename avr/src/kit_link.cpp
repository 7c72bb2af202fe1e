#include "kit_link.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "os/error.hpp"

namespace vkit::avr {

using Json = nlohmann::json;

KitLink::KitLink(const std::string& path) {
    try {
        channel_ = os::connect_to(path);
    } catch (const os::Error& error) {
        throw InputError(fmt::format("cannot reach a kit at {}: {}", path, error.what()));
    }
}

Json KitLink::call(std::string_view method, std::string_view params) {
    try {
        channel_->write(fmt::format(R"({{"jsonrpc":"2.0","id":1,"method":"{}","params":{{{}}}}}{})",
                                    method, params, '\n'));
    } catch (const os::Error&) {
        throw KitGone();
    }
    // With no subscription, nothing comes but the one reply.
    std::string line;
    while (!line.ends_with('\n')) {
        const std::string_view more = channel_->read(buffer_);
        if (more.empty()) {
            throw KitGone();
        }
        line += more;
    }
    Json reply = Json::parse(line);
    if (const auto error = reply.find("error"); error != reply.end()) {
        constexpr int work_failed = -32000;
        if (error->at("code") == work_failed) {
            throw KitGone();
        }
        throw InputError(
            fmt::format("the kit refuses {}: {}", method, error->value("message", "")));
    }
    return std::move(reply.at("result"));
}

std::string KitLink::kit_name() {
    return call("status").at("kit");
}

void KitLink::attach() {
    call("attach");
}

KitLink::News KitLink::sync(Time time, const std::string& inputs, bool real_time) {
    const Json reply = call("sync", fmt::format(R"("time_ns":{},"inputs":{}{})", time.count(),
                                                inputs, real_time ? R"(,"real_time":true)" : ""));
    const auto time_in = [](const Json& value) { return Time(value.get<std::int64_t>()); };
    News news{.time = time_in(reply.at("time_ns")), .jumped = reply.contains("jumped")};
    for (const Byte byte : parse_hex(reply.value("hex", ""))) {
        news.bytes.emplace_back(time_in(reply.at("times_ns").at(news.bytes.size())), byte);
    }
    if (reply.contains("contact")) {
        for (const Json& change : reply.at("contact")) {
            news.contact.emplace_back(time_in(change.at("time_ns")), change.at("closed"));
        }
    }
    return news;
}

bool KitLink::detach() {
    return call("detach").at("window");
}

void KitLink::wait_until_gone() {
    while (!channel_->read(buffer_).empty()) {
    }
}

}  // namespace vkit::avr
