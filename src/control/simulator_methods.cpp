// Methods for a simulated processor: its pins, its UART and its clock.
#include <algorithm>
#include <nlohmann/json.hpp>
#include <thread>

#include "control/method_tables.hpp"
#include "core/error.hpp"
#include "emulator/emulator.hpp"

namespace vkit {
namespace {

/// One kind of thing that a simulator does. `sync` takes each with its time.
struct CueKind {
    std::string_view name;
    std::vector<ParamSpec> params;
    InputQueue::Payload (*read)(const Params&);
};

InputQueue::Payload read_burst(const Params& params) {
    constexpr auto longest_spacing = static_cast<int>(SpiBurst::longest_spacing.count());
    return SpiBurst{.bytes = parse_hex(params.string("hex")),
                    .hz = params.integer("hz", 1, SpiBurst::fastest_hz, 0),
                    .mode = params.integer("mode", 0, 3, SpiBurst().mode),
                    .lsb_first = params.boolean("lsb_first"),
                    .every = Duration(params.integer("every_ns", 0, longest_spacing, 0))};
}

InputQueue::Payload read_pins(const Params& params) {
    return parse_pin_changes(params.string("changes"));
}

InputQueue::Payload read_uart(const Params& params) {
    constexpr int fastest_baud = 10'000'000;
    constexpr std::array<std::string_view, 3> parities{"none", "odd", "even"};
    const auto parity =
        std::ranges::find(parities, params.string("parity", "none")) - parities.begin();
    if (parity == std::ssize(parities)) {
        throw InputError(R"('parity' is "none", "odd" or "even")");
    }
    Bytes bytes = parse_hex(params.string("hex", ""));
    const pty::LineFormat format{
        .baud = params.integer("baud", bytes.empty() ? 0 : 1, fastest_baud, 0),
        .data_bits = params.integer("data_bits", 5, 9, 8),
        .parity = static_cast<pty::LineFormat::Parity>(parity)};
    return UartBytes{std::move(bytes), format};
}

std::vector<ParamSpec> burst_params() {
    using namespace param;
    return {{"hz", integer},
            {"hex", words},
            maybe("mode", integer),
            maybe("lsb_first", boolean),
            maybe("every_ns", integer)};
}

std::vector<ParamSpec> pins_params() {
    return {{"changes", param::words}};
}

Lockstep::Cue read_cue(const Json& values) {
    using namespace param;
    const auto timed = [](std::vector<ParamSpec> params) {
        params.insert(params.end(), {{"kind", string}, {"time_ns", integer}});
        return params;
    };
    static const std::array<CueKind, 3> kinds{{
        {"spi", timed(burst_params()), read_burst},
        {"pins", timed(pins_params()), read_pins},
        {"uart",
         timed({{"baud", integer},
                maybe("hex", words),
                maybe("data_bits", integer),
                maybe("parity", string)}),
         read_uart},
    }};
    const auto name = values.find("kind");
    for (const CueKind& kind : kinds) {
        if (name != values.end() && name->is_string() &&
            name->get_ref<const std::string&>() == kind.name) {
            const Params params(values, kind.params);
            return {params.instant("time_ns"), kind.read(params)};
        }
    }
    throw InputError(R"(each of 'inputs' needs a 'kind': "spi", "pins" or "uart")");
}

template <InputQueue::Payload (*Read)(const Params&)>
void drive_now(Emulator& emulator, const Params& params) {
    emulator.timeline().apply(std::get<Input>(Read(params)));
}

void attach_simulator(Requester& requester) {
    requester.with_emulator([](Emulator& emulator) { emulator.lockstep().attach(); });
    requester.on_disconnect = [](Emulator& emulator) {
        emulator.scheduler().pause();
        emulator.lockstep().detach();
    };
}

void check_attached(const Requester& requester) {
    if (!requester.on_disconnect) {
        throw InputError("this connection is not attached; call attach on it first");
    }
}

Json detach_simulator(Requester& requester) {
    check_attached(requester);
    requester.with_emulator(std::exchange(requester.on_disconnect, nullptr));
    return {
        {"window", requester.ask([](Emulator& emulator) { return emulator.lockstep().watched; })}};
}

/// Moves the kit as far as it may go without waiting for the wall clock.
void hurry_to_horizon(Emulator& emulator, bool real_time) {
    const Lockstep& lockstep = emulator.lockstep();
    const Pace& pace = emulator.scheduler().pace;
    const bool paced = pace.paused || pace.speed != 1 || lockstep.watched || real_time;
    const Time goal = paced ? lockstep.job_target : lockstep.horizon();
    if (goal > emulator.now() && !emulator.timeline().rewound()) {
        emulator.scheduler().run_toward(goal, false);
    }
}

Json news_json(Time now, const Lockstep::News& news) {
    Json result{{"time_ns", now.count()}};
    if (news.jumped) {
        result["jumped"] = true;
    }
    Bytes bytes;
    for (const auto& [time, byte] : news.bytes) {
        bytes.push_back(byte);
        result["times_ns"].push_back(time.count());
    }
    if (!bytes.empty()) {
        result["hex"] = to_hex(bytes);
    }
    for (const auto& [time, closed] : news.contact) {
        result["contact"].push_back({{"time_ns", time.count()}, {"closed", closed}});
    }
    return result;
}

Json sync_clocks(Requester& requester, const Params& params) {
    // The kit catches up with the wall clock before each visit, so the second needs no rest.
    constexpr int restless_visits = 2;
    constexpr int eager_visits = 100;
    check_attached(requester);
    const Time horizon = params.instant("time_ns");
    const bool real_time = params.boolean("real_time");
    std::vector<Lockstep::Cue> cues;
    for (const Json& values : params.objects("inputs")) {
        cues.push_back(read_cue(values));
    }
    std::optional<Lockstep::News> news;
    Time now{};
    for (std::int64_t visit = 0; !news; ++visit) {
        if (visit >= restless_visits) {
            std::this_thread::sleep_for(visit < eager_visits ? 1ms : 20ms);
            if (requester.gone()) {
                throw Failure("the simulator has gone");
            }
        }
        requester.with_emulator([&](Emulator& emulator) {
            if (visit == 0) {
                emulator.lockstep().extend(horizon, std::exchange(cues, {}));
            }
            hurry_to_horizon(emulator, real_time);
            news = emulator.lockstep().take_news();
            now = emulator.lockstep().horizon();
        });
    }
    return news_json(now, *news);
}

}  // namespace

std::vector<Method> simulator_methods() {
    using namespace param;
    return {
        {"spi", "Clock bytes into the bare switch at their true rate", burst_params(),
         drive_now<read_burst>},
        {"pins", "Toggle its SS, SCK and SDI by hand", pins_params(), drive_now<read_pins>},
        {"attach", "Restart the kit, and hold it in step with a simulator", {}, attach_simulator},
        {"sync",
         "Give what the simulator did, and wait for the kit to catch up",
         {{"time_ns", integer}, maybe("inputs", objects), maybe("real_time", boolean)},
         sync_clocks},
        {"detach", "Let go of the kit, and pause it", {}, detach_simulator},
    };
}

}  // namespace vkit
