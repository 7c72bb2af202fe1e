#include "session/control_client.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "control/json_rpc.hpp"
#include "core/error.hpp"
#include "os/error.hpp"

namespace vkit {
namespace {

std::unique_ptr<os::Channel> reach_kit(const std::string& path) {
    try {
        return os::connect_to(path);
    } catch (const os::Error& error) {
        throw InputError(fmt::format("cannot reach a kit at {}: {}", path, error.what()));
    }
}

}  // namespace

ControlClient::ControlClient(const std::string& path)
    : channel_(reach_kit(path)), lines_(*channel_) {}

Json ControlClient::call(std::string_view method, const Json& params) {
    const std::string request =
        rpc::to_text({{"jsonrpc", "2.0"}, {"id", 1}, {"method", method}, {"params", params}}) +
        '\n';
    try {
        channel_->write(request);
    } catch (const os::Error& error) {
        throw Failure(std::string("cannot write to the control socket: ") + error.what());
    }
    while (std::optional<Json> reply = next_message()) {
        if (reply->contains("result")) {
            return std::move(reply->at("result"));
        }
        if (reply->contains("error")) {
            const Json& error = reply->at("error");
            const std::string message = error.value("message", "the request failed");
            if (error.value("code", rpc::ErrorCode::failed) == rpc::ErrorCode::failed) {
                throw Failure(message);
            }
            throw InputError(message);
        }
    }
    throw Failure("the kit stopped before it answered");
}

std::optional<Json> ControlClient::next_message() {
    const std::optional<std::string> line = lines_.next();
    if (!line || lines_.ended()) {
        return std::nullopt;
    }
    Json message = Json::parse(*line, nullptr, false);
    if (!message.is_object()) {
        throw Failure("what answers on the control socket is not vkit");
    }
    return message;
}

}  // namespace vkit
