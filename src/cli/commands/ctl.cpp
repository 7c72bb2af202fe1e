#include <fmt/core.h>

#include <cstdlib>
#include <nlohmann/json.hpp>

#include "cli/command_line.hpp"
#include "cli/printing.hpp"
#include "control/json_rpc.hpp"
#include "control/method_words.hpp"
#include "core/error.hpp"
#include "session/control_client.hpp"

namespace vkit {
namespace {

std::string method_list() {
    constexpr std::size_t column = 30;
    std::string text = "Methods (an argument may also be given as NAME=VALUE):\n";
    for (const Method& method : all_methods()) {
        const std::string usage = usage_of(method);
        text += usage.size() < column ? fmt::format("  {:<{}}", usage, column)
                                      : fmt::format("  {}\n  {:<{}}", usage, "", column);
        text += fmt::format("{}\n", method.help);
    }
    return text;
}

struct CtlArguments : ArgumentGroup {
    Option control = option("--control", "PATH", "The socket; by default $VKIT_CONTROL");
    Option method = option("method", "METHOD", "One of those below", Need::required);
    List words = list("arguments", "ARG", "Its parameters, in order");
    std::string footer = method_list();
};

std::string control_socket_path(const CtlArguments& arguments) {
    const char* inherited = std::getenv("VKIT_CONTROL");
    std::string path = arguments.control.value_or(inherited != nullptr ? inherited : "");
    if (path.empty()) {
        throw InputError("which kit? Give --control PATH, or set VKIT_CONTROL");
    }
    return path;
}

void print_json_line(const Json& value) {
    print_output("{}\n", rpc::to_text(value));
    flush_standard_output();
}

int call_method(const CtlArguments& arguments) {
    const Method& method = find_method(*arguments.method);
    const Json params = params_from_words(method, arguments.words);
    ControlClient client(control_socket_path(arguments));
    const Json result = client.call(method.name, params);
    if (method.name != "subscribe") {
        print_json_line(result);
        return exit_success;
    }
    while (const std::optional<Json> message = client.next_message()) {
        const Json& event = message->at("params");
        print_json_line(message->at("method") == "dropped" ? Json{{"dropped", event.at("count")}}
                                                           : event);
    }
    return exit_success;
}

}  // namespace

Subcommand ctl_command() {
    return {"ctl", "Call a running kit's control socket, and print the result", call_method};
}

}  // namespace vkit
