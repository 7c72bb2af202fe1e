#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "emulator/emulator_access.hpp"
#include "emulator/traffic.hpp"

// The control protocol's methods are data: one table checks requests, runs them, and tells
// `vkit ctl` what its arguments mean. See docs/control.md.
namespace vkit {

using Json = nlohmann::json;

struct ParamSpec {
    /// A path is a string that `vkit ctl` makes absolute. `words` is one that it joins from all its
    /// remaining arguments.
    enum class Type {
        integer,
        number,
        boolean,
        string,
        path,
        words,
        colour,
        strings,
        paths,
        objects
    };

    std::string_view name;
    Type type{};
    bool required = true;
};

/// The vocabulary of the method tables.
namespace param {

using enum ParamSpec::Type;

constexpr ParamSpec maybe(std::string_view name, ParamSpec::Type type) {
    return {name, type, false};
}

}  // namespace param

/// A request's named parameters, checked against its method's.
class Params {
public:
    /// Borrows `values`. Throws InputError if one is unknown, missing or of the wrong type.
    Params(const Json& values, std::span<const ParamSpec> specs);

    bool has(std::string_view name) const;

    // A number outside its range throws InputError. `usual` stands for one that was left out.
    std::int64_t integer(std::string_view name, std::int64_t min, std::int64_t max) const;
    int integer(std::string_view name, int min, int max, int usual) const;
    double number(std::string_view name, double min, double max) const;
    Duration milliseconds(std::string_view name, Duration longest, Duration usual = {}) const;
    /// In nanoseconds. Power-up, if it was left out.
    Time instant(std::string_view name) const;
    /// False if it was left out.
    bool boolean(std::string_view name) const;
    const std::string& string(std::string_view name) const;
    std::string string(std::string_view name, std::string_view usual) const;
    /// As text, even if it was a list of three numbers.
    std::string colour(std::string_view name) const;
    /// Empty if it was left out.
    std::vector<std::string> strings(std::string_view name) const;
    /// A list, which is empty if it was left out.
    const Json& objects(std::string_view name) const;

private:
    const Json& values_;
};

/// Whoever makes requests: a connection, or the window.
class Requester : public EmulatorAccess {
public:
    /// Has these kinds of traffic pushed to it; all for an empty list, and none for none.
    virtual void subscribe(const std::optional<std::vector<TrafficRow::Kind>>& kinds) = 0;
    /// Whether nobody is left to read a reply.
    virtual bool gone() { return false; }

    /// Lets go of the simulator that this requester has attached, if it ends without doing so.
    std::function<void(Emulator&)> on_disconnect;
};

struct Method {
    /// One that takes the Emulator runs on the emulator's thread. One that takes the Requester runs
    /// on that one's thread and visits the emulator as it needs to, so it delays no byte. No
    /// result, or a null one, stands for {}.
    using Handler = std::variant<Json (*)(Emulator&, const Params&), Json (*)(Emulator&),
                                 void (*)(Emulator&, const Params&), void (*)(Emulator&),
                                 Json (*)(Requester&, const Params&), Json (*)(Requester&),
                                 void (*)(Requester&, const Params&), void (*)(Requester&)>;

    std::string_view name;
    std::string_view help;
    std::vector<ParamSpec> params;
    Handler handler;

    /// Throws InputError for a bad request, which changes nothing, and Failure if the work fails.
    Json call(Requester& requester, const Json& values) const;
};

std::span<const Method> all_methods();

/// Throws InputError.
const Method& find_method(std::string_view name);

}  // namespace vkit
