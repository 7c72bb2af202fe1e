// Where a project would play otherwise on firmware 1.9 than the manual says.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "controllers/s02/v1_9/firmware.hpp"
#include "project/compile/s02/compiler.hpp"

namespace vkit::s02 {
namespace {

constexpr std::size_t most_differences = 20;

class DifferenceSearch {
public:
    DifferenceSearch(const Project& project, const DryRun& dry_run)
        : project_(project), dry_run_(dry_run), model_(model_of(project.kit->controller)) {
        for (const auto& [slot, stored] : dry_run.slots) {
            if (slot.kind == Slot::Kind::block && slot.address != setup_address) {
                blocks_[slot.address] = AttributeBlock::decode(bytes_at(slot.address));
            }
        }
    }

    std::vector<Remark> run() {
        if (blocks_.contains(first_address)) {
            const int second_start = check_start();
            for (const auto& [address, block] : blocks_) {
                check_links(block);
                check_loop(block);
                check_lights(block);
            }
            follow_links_from({first_address, blocks_.contains(second_start) ? second_start : 0});
        } else if (!blocks_.empty()) {
            warn(blocks_.begin()->first,
                 "no block is used and the lights stay off, because there is no block 0001");
        }
        return std::move(remarks_);
    }

private:
    /// The block that each switch follows, or 0.
    using State = std::array<int, switch_count>;

    BlockBytes bytes_at(int address) const {
        BlockBytes bytes{};
        dry_run_.storage.read(block_offset(address), bytes);
        return bytes;
    }

    std::string name_at(int address) const {
        for (const Placement& placement : project_.placements) {
            if (placement.first <= address && address <= placement.last &&
                !placement.name.empty()) {
                return "'" + placement.name + "'";
            }
        }
        return "block " + hex_number(address, 4);
    }

    /// A screen's frames share its name, so each difference stands once for them all.
    void warn(int address, const std::string& text) {
        const Remark remark{Remark::Level::warning,
                            dry_run_.slots.at({Slot::Kind::block, address}).origin,
                            "on firmware 1.9, " + text};
        if (remarks_.size() < most_differences && std::ranges::count(remarks_, remark) == 0) {
            remarks_.push_back(remark);
        }
    }

    /// Returns switch 2's start address.
    int check_start() {
        const SetupBlock setup = SetupBlock::decode(bytes_at(setup_address));
        if (setup.address == setup_address && !setup.valid()) {
            warn(setup_address, "the setup block is obeyed, although a field is out of range");
        }
        const int start = setup.valid() ? setup.switch2_start : first_address + 1;
        if (!blocks_.contains(start)) {
            warn(
                first_address,
                fmt::format("switch 2 starts at address FFFF, because {:04X} has no block", start));
        }
        return start;
    }

    void check_links(const AttributeBlock& block) {
        const auto check = [&](const auto& links, const char* cause) {
            for (const int target : links) {
                if (target != 0 && !blocks_.contains(target)) {
                    warn(block.address,
                         fmt::format("{} {} leads to address FFFF, because {:04X} has no block",
                                     cause, name_at(block.address), target));
                }
            }
        };
        check(block.on_press, "a press on");
        if (block.loops()) {
            check(block.on_loop_end, "the end of");
        }
    }

    void check_loop(const AttributeBlock& block) {
        if (!block.loops()) {
            return;
        }
        const std::string name = name_at(block.address);
        if (block.timer2 == 0) {
            warn(block.address, fmt::format("the Timer2 of 00 in {} counts as 256", name));
        }
        if (!block.end_in_range()) {
            warn(block.address, fmt::format("the loop of {} runs on past 07FF", name));
            return;
        }
        const bool white =
            block.leds.on_cycle == LedCodes::white && block.leds.off_cycle == LedCodes::white;
        for (int frame = block.address; frame <= block.end_address && !white; ++frame) {
            if (!blocks_.contains(frame)) {
                warn(block.address,
                     fmt::format("the frames of {} that have no block are lit white", name));
                return;
            }
        }
    }

    void check_lights(const AttributeBlock& block) {
        const auto [on, off] = block.leds;
        if (model_.zero_codes_are_white && on == 0 && off == 0) {
            warn(block.address, fmt::format("the LED codes 00 00 of {} give white; 03 03 is dark",
                                            name_at(block.address)));
        }
        if (on != off && lasts(block) && v1_9::frame_time(block) <= backlight_cycle) {
            warn(block.address,
                 fmt::format("{} does not blink, because each frame starts its first colour anew",
                             name_at(block.address)));
        }
    }

    /// Whether it is a loop that someone could watch, and not one that hands over at once.
    static bool lasts(const AttributeBlock& block) {
        const bool repeats = block.on_loop_end == decltype(block.on_loop_end){};
        const Duration lap = v1_9::frame_time(block) * (block.last_frame() - block.address + 1);
        return block.loops() && (repeats || lap >= v1_9::Firmware::spec.scan_period);
    }

    /// Visits each pair of blocks that presses and the ends of loops could lead to, in any order.
    void follow_links_from(State start) {
        std::vector<State> waiting;
        std::vector<bool> seen(std::size_t{last_address + 1} * (last_address + 1));
        const auto reach = [&](State state, const State& links) {
            for (int index = 0; index < switch_count; ++index) {
                state[index] = blocks_.contains(links[index]) ? links[index] : state[index];
            }
            if (auto was_seen = seen[state[0] * (last_address + 1) + state[1]]; !was_seen) {
                was_seen = true;
                waiting.push_back(state);
            }
        };
        for (reach(start, {}); !waiting.empty();) {
            const State state = waiting.back();
            waiting.pop_back();
            check_report_rate(state);
            for (int index = 0; index < switch_count; ++index) {
                const AttributeBlock block = block_or_none(state[index]);
                check_press(state, index);
                reach(state, block.on_press);
                reach(state, block.loops() ? block.on_loop_end : State{});
            }
        }
    }

    AttributeBlock block_or_none(int address) const {
        return address != 0 ? blocks_.at(address) : AttributeBlock{};
    }

    void check_press(const State& state, int pressed) {
        for (int index = 0; index < switch_count; ++index) {
            const AttributeBlock block = block_or_none(state[index]);
            const bool goes_anywhere =
                block.last_frame() != block.address || block.on_loop_end != State{};
            if (block_or_none(state[pressed]).on_press[index] == 0 && lasts(block) &&
                goes_anywhere && restarted_.insert(block.address).second &&
                restarted_names_.insert(name_at(block.address)).second) {
                warn(block.address,
                     fmt::format("a press on switch {} restarts the animation of {} on switch {}, "
                                 "since it gives that switch no other screen",
                                 pressed + 1, name_at(block.address), index + 1));
            }
        }
    }

    void check_report_rate(const State& state) {
        double share = 0;
        for (const int address : state) {
            if (const AttributeBlock block = block_or_none(address); lasts(block)) {
                share += bytes_per_frame * v1_9::Firmware::spec.tick / v1_9::frame_time(block);
            }
        }
        if (share > 1 && !std::exchange(warned_of_rate_, true)) {
            warn(state[lasts(block_or_none(state[0])) ? 0 : 1],
                 "the reports of such short frames outrun the line, so they will run slow");
        }
    }

    const Project& project_;
    const DryRun& dry_run_;
    const Model& model_;
    /// A command can store a block only at its own address, so all of these are valid.
    std::map<int, AttributeBlock> blocks_;
    std::vector<Remark> remarks_;
    std::set<int> restarted_;
    std::set<std::string> restarted_names_;
    bool warned_of_rate_ = false;
};

}  // namespace

std::vector<Remark> differences_on_1_9(const Project& project, const DryRun& dry_run) {
    return DifferenceSearch(project, dry_run).run();
}

}  // namespace vkit::s02
