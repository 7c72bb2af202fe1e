#include "control/json_rpc.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "core/error.hpp"

namespace vkit::rpc {
namespace {

Json error_reply(const Json& id, ErrorCode code, std::string message) {
    // A message may quote the request, which may be huge.
    constexpr std::size_t longest_message = 4000;
    if (message.size() > longest_message) {
        message.replace(longest_message / 2, message.size() - longest_message, " ... ");
    }
    return {{"jsonrpc", "2.0"}, {"id", id}, {"error", {{"code", code}, {"message", message}}}};
}

/// For a message in which no request can be told apart.
std::string refuse_message(ErrorCode code, std::string why) {
    return to_text(error_reply({}, code, std::move(why)));
}

/// Why the message would cost too much to parse, if it would.
std::optional<std::string> exceeded_limit(std::string_view message) {
    if (message.size() > max_message_size) {
        return fmt::format("the message is longer than {} MiB", max_message_size >> 20);
    }
    int depth = 0;
    int values = 0;
    bool in_string = false;
    for (std::size_t i = 0; i < message.size(); ++i) {
        const char next = message[i];
        if (next == '"') {
            in_string = !in_string;
        } else if (in_string) {
            i += next == '\\' ? 1 : 0;
        } else if (next == ']' || next == '}') {
            --depth;
        } else if ((next == '[' || next == '{') && ++depth > max_depth) {
            return fmt::format("the message is nested more than {} deep", max_depth);
        } else if (next == ',' && ++values > max_values) {
            return fmt::format("the message holds more than {} values", max_values);
        }
    }
    return std::nullopt;
}

bool is_valid_id(const Json& id) {
    return id.is_string() || id.is_number() || id.is_null();
}

/// What keeps `request` from being one, or null.
const char* request_flaw(const Json& request) {
    if (!request.is_object()) {
        return "a request is a JSON object";
    }
    if (request.value("jsonrpc", Json()) != "2.0") {
        return R"(a request needs "jsonrpc": "2.0")";
    }
    if (!request.value("method", Json()).is_string()) {
        return R"(a request needs a "method", which is a string)";
    }
    return is_valid_id(request.value("id", Json())) ? nullptr : "an id is a number or a string";
}

Json run_request(const Json& id, const Json& request, Requester& requester) {
    const Method* method = nullptr;
    try {
        method = &find_method(request.at("method").get_ref<const std::string&>());
        return {{"jsonrpc", "2.0"},
                {"id", id},
                {"result", method->call(requester, request.value("params", Json()))}};
    } catch (const InputError& error) {
        return error_reply(
            id, method != nullptr ? ErrorCode::invalid_params : ErrorCode::method_not_found,
            error.what());
    } catch (const std::exception& error) {
        return error_reply(id, ErrorCode::failed, error.what());
    }
}

std::string answer_request(const Json& request, Requester& requester) {
    const bool has_id = request.is_object() && request.contains("id");
    const Json id = has_id && is_valid_id(request.at("id")) ? request.at("id") : Json();
    if (const char* flaw = request_flaw(request)) {
        return to_text(error_reply(id, ErrorCode::invalid_request, flaw));
    }
    const Json reply = run_request(id, request, requester);
    return has_id ? to_text(reply) : "";
}

std::string answer_batch(const Json& batch, Requester& requester) {
    if (batch.empty() || batch.size() > max_batch) {
        return refuse_message(ErrorCode::invalid_request,
                              fmt::format("a batch holds 1 to {} requests", max_batch));
    }
    std::string replies;
    for (const Json& request : batch) {
        const std::string reply = answer_request(request, requester);
        if (!reply.empty()) {
            replies += (replies.empty() ? '[' : ',') + reply;
        }
    }
    return replies.empty() ? "" : replies + ']';
}

std::string notification(const char* method, const Json& params) {
    return to_text({{"jsonrpc", "2.0"}, {"method", method}, {"params", params}});
}

}  // namespace

std::string answer(std::string_view message, Requester& requester) {
    if (const auto why = exceeded_limit(message)) {
        return refuse_message(ErrorCode::invalid_request, *why);
    }
    // The parser would take a NUL for the end, and run what stands before it.
    if (message.find('\0') != std::string_view::npos) {
        return refuse_message(ErrorCode::parse_error,
                              "the message is not JSON in UTF-8: it holds a NUL byte");
    }
    Json parsed;
    try {
        parsed = Json::parse(message);
    } catch (const Json::exception& error) {
        const std::string why = error.what();
        return refuse_message(ErrorCode::parse_error,
                              "the message is not JSON:" + why.substr(why.find(']') + 1));
    }
    return parsed.is_array() ? answer_batch(parsed, requester) : answer_request(parsed, requester);
}

std::string event_notification(const TrafficRow& row) {
    Json event{{"time_ns", row.time.count()},
               {"unit", row.unit + 1},
               {"kind", name_of(row.kind)},
               {"hex", to_hex(row.wire)},
               {"message", row.meaning}};
    if (row.code) {
        event["code"] = name_of(*row.code);
    }
    if (row.from_window) {
        event["from"] = "window";
    }
    return notification("event", event);
}

std::string dropped_notification(std::size_t count) {
    return notification("dropped", {{"count", count}});
}

std::string to_text(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace vkit::rpc
