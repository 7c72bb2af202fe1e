// Seeded properties that hold for every kit, under inputs drawn from its own command table.
#include "support/desk.hpp"
#include "support/property.hpp"

namespace vkit::test {
namespace {

/// A wait, and then one input.
struct Action {
    enum class Kind { send, toggle_contact, power_cycle };

    Duration wait{};
    Kind kind{};
    Bytes bytes;
    int index = 0;
};

using Script = std::vector<Action>;

/// Mostly small values, so that addresses meet and timers run out.
Bytes pick_value(const Field& field) {
    if (field.is_number()) {
        const int value = pick(0, 5) == 0 ? pick(field.min, field.max)
                                          : pick(field.min, std::min(field.min + 4, field.max));
        return field.size == 1 ? Bytes{low_byte(value)} : Bytes{high_byte(value), low_byte(value)};
    }
    const bool counted = field.kind == Field::Kind::counted_string;
    Bytes value(counted ? pick(1, 16) : field.size);
    const int step = pick(0, 255);
    for (std::size_t i = 0; i < value.size(); ++i) {
        value[i] = low_byte(step * (i + 1) + i / 7);
    }
    if (counted) {
        value[0] = low_byte(value.size() - 1);
    }
    return value;
}

Bytes pick_command(std::span<const CommandSpec> specs) {
    const CommandSpec& spec = specs[pick(0, static_cast<int>(specs.size()) - 1)];
    Arguments arguments;
    for (const Field& field : spec.fields) {
        if (field.is_argument()) {
            arguments.add(pick_value(field));
        }
    }
    Bytes bytes = spec.encode(arguments);
    if (pick(0, 9) == 0) {
        bytes[pick(0, static_cast<int>(bytes.size()) - 1)] = low_byte(pick(0, 255));
    } else if (pick(0, 19) == 0) {
        bytes.pop_back();
    }
    return bytes;
}

Script pick_script(const Board& board, int length, Duration longest_wait) {
    Script script(pick(1, length));
    for (Action& action : script) {
        action.wait = longest_wait * pick(0, 1000) / (pick(0, 1) == 0 ? 1000 : 100'000);
        const int choice = pick(0, 19);
        action.kind = choice < 13   ? Action::Kind::send
                      : choice < 19 ? Action::Kind::toggle_contact
                                    : Action::Kind::power_cycle;
        action.bytes = pick_command(board.commands());
        action.index = pick(0, board.switch_count() - 1);
    }
    return script;
}

/// Everything that can be seen of a run.
struct Outcome {
    std::vector<Event> events;
    std::vector<Screen> screens;
    std::vector<Memory> storage;

    bool operator==(const Outcome&) const = default;
};

/// Plays the script. `advance` takes the desk to an instant in whatever steps it likes.
template <class Advance>
Outcome play(Desk& desk, const Script& script, Advance advance) {
    Outcome outcome;
    desk.log.events.clear();
    for (const Action& action : script) {
        advance(desk, desk.board.now() + action.wait);
        for (int index = 0; index < desk.board.switch_count(); ++index) {
            outcome.screens.push_back(desk.board.screen(index));
        }
        if (action.kind == Action::Kind::send) {
            desk.board.send(action.bytes);
        } else if (action.kind == Action::Kind::toggle_contact) {
            const bool closed = desk.board.screen(action.index).pressed;
            desk.board.set_contact(action.index, !closed, desk.log);
        } else {
            desk.board.power_cycle(desk.log);
        }
    }
    outcome.events = desk.log.events;
    outcome.storage = desk.board.all_storage();
    return outcome;
}

void in_one_step(Desk& desk, Time time) {
    desk.wait_until(time);
}

class AnyBoard : public testing::TestWithParam<std::string> {
protected:
    /// The parameter is a kit's name, with "_1_9" after it for that firmware.
    static std::string kit() { return GetParam().substr(0, GetParam().find('_')); }

    static Desk blank_desk() {
        return kit() == GetParam() ? Desk(kit()) : Desk(kit(), {"firmware=1.9"});
    }

    /// A board whose switches are animating, where it can.
    static Desk lively_desk() {
        Desk desk = blank_desk();
        desk.boot();
        if (kit() == "c1603") {
            desk.ask(R"(27 "8101" 27 "8204" "vkitTEST" 21 "980202" 21 "990101" 21 "EEE3E3" 24)");
            desk.boot();
            desk.ask(R"(2E 30 "0180" 2E 30 "1082")");
        } else if (kit() != "spi64x32") {
            const bool wide = kit() == "s02g1";
            const std::string selector = wide ? "52" : "51";
            desk.ask("28" + selector + "\"0002" + repeated("1234", wide ? 128 : 60) + "\"");
            desk.ask("2A" + selector + R"("0001000305030002000100000000C30F")");
            desk.ask("2A" + selector + R"("0002000307010001000000010000333F")");
            desk.ask("24");
        }
        return desk;
    }
};

INSTANTIATE_TEST_SUITE_P(Kits, AnyBoard,
                         testing::Values("s02g1", "s0205", "s02g1_1_9", "s0205_1_9", "c1603",
                                         "spi64x32"),
                         [](const auto& kit) { return kit.param; });

TEST_P(AnyBoard, DoesNotDependOnHowTimeIsSliced) {
    const Desk start = lively_desk();
    check_property(20, [&] {
        const Script script = pick_script(start.board, 25, 200ms);
        const Duration slice = 1ns * pick(200'000, 30'000'000);
        Desk whole = start;
        Desk sliced = start;
        const auto in_slices = [&](Desk& desk, Time time) {
            while (desk.board.now() < time) {
                desk.wait_until(std::min(time, desk.board.now() + slice));
            }
        };
        RC_ASSERT(play(whole, script, in_one_step) == play(sliced, script, in_slices));
    });
}

TEST_P(AnyBoard, DoesNothingBeforeItsNextDeadline) {
    const Desk start = lively_desk();
    check_property(10, [&] {
        const Script script = pick_script(start.board, 15, 100ms);
        Desk whole = start;
        Desk stepped = start;
        const auto by_deadlines = [](Desk& desk, Time time) {
            while (desk.board.now() < time) {
                const Time deadline = desk.board.next_deadline();
                const std::size_t events = desk.log.events.size();
                RC_ASSERT(deadline > desk.board.now());
                desk.wait_until(std::min(time, deadline - 1ns));
                RC_ASSERT(desk.log.events.size() == events);
                desk.wait_until(std::min(time, deadline));
            }
        };
        RC_ASSERT(play(whole, script, in_one_step) == play(stepped, script, by_deadlines));
    });
}

TEST_P(AnyBoard, ACopyContinuesIdentically) {
    const Desk start = lively_desk();
    check_property(20, [&] {
        Desk original = start;
        play(original, pick_script(start.board, 10, 50ms), in_one_step);
        Desk copy = original;
        const Script script = pick_script(start.board, 15, 100ms);
        const Outcome first = play(original, script, in_one_step);
        RC_ASSERT(first == play(copy, script, in_one_step));
    });
}

TEST_P(AnyBoard, EveryFastPathEqualsSteppingWithEdgesTraced) {
    const Desk start = lively_desk();
    // Sixteen modules make a million edges in a tenth of a second.
    check_property(kit() == "c1603" ? 2 : 10, [&] {
        const Script script = pick_script(start.board, 12, 90ms);
        Desk fast = start;
        Desk traced = start;
        traced.log.probed = SignalGroups::all();
        std::vector<Time> latest(start.board.signals().size());
        Time newest{};
        const auto checking_edges = [&](Desk& desk, Time time) {
            desk.wait_until(time);
            bool in_order = true;
            for (const Edge& edge : std::exchange(desk.log.edges, {})) {
                newest = std::max(newest, edge.time);
                in_order = in_order &&
                           std::exchange(latest.at(edge.signal), edge.time) <= edge.time &&
                           newest - edge.time <= edge_skew;
            }
            RC_ASSERT(in_order);
        };
        RC_ASSERT(play(fast, script, in_one_step) == play(traced, script, checking_edges));
    });
}

TEST_P(AnyBoard, RecoversFromAnyBytesAndExplainsEveryRefusal) {
    Desk start = blank_desk();
    start.boot();
    check_property(30, [&] {
        Desk desk = start;
        for (int count = pick(0, 8); count > 0; --count) {
            Bytes bytes = *rc::gen::container<Bytes>(
                rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<Byte>()));
            // A C1603 can rightly be configured into silence, and this is about noise.
            if (kit() != "c1603") {
                append(bytes, pick_command(desk.board.commands()));
            }
            desk.board.send(bytes);
        }
        desk.wait(5s);
        if (kit() == "spi64x32") {
            desk.ask(repeated("00", 256) + "40 C3");
            RC_ASSERT(desk.screen(1).backlight == (Colour{1, 0, 0}));
            return;
        }
        // The C1603's set-up mode has no timeout.
        desk.ask(kit() == "c1603" ? "58 58" : "26 51 5A");
        RC_ASSERT(desk.ask("01") == "61");

        int unexplained = 0;
        for (const Event& event : desk.log.events) {
            const auto* reply = event.as<Reply>();
            const auto* warning = event.as<Warning>();
            unexplained += reply != nullptr && reply->refused ? 1 : 0;
            const bool explains = warning != nullptr && (warning->code <= WarningCode::timeout ||
                                                         warning->code == WarningCode::stale_error);
            unexplained -= explains ? 1 : 0;
        }
        RC_ASSERT(unexplained <= 0);
    });
}

}  // namespace
}  // namespace vkit::test
