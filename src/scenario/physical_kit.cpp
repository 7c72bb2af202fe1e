#include "scenario/physical_kit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "client/conversation.hpp"
#include "project/validate.hpp"
#include "scenario/physical_target.hpp"

namespace vkit::scenario {
namespace {

template <class... Kinds>
bool has_step(const Part& part) {
    return std::ranges::any_of(part.steps,
                               [](const Step& step) { return (step.as<Kinds>() || ...); });
}

/// A blank virtual kit that behaves as the one on the line does, as far as that shows.
Board identify(SerialLine& line, std::optional<Controller> wanted) {
    if (wanted && !spec_of(*wanted).has_firmware) {
        line.set_baud(spec_of(*wanted).baud_rates.front());
        return Board(default_kit(*wanted));
    }
    Conversation conversation(line);
    const Controller found = conversation.controller();
    if (wanted.value_or(found) != found) {
        throw Failure(fmt::format("the kit on {} is an {}, not the {} that --kit names",
                                  line.name(), name_of(found), name_of(*wanted)));
    }
    const Settings settings =
        make_settings(found, conversation.dialect().find_firmware(conversation));
    conversation.finish_reports();
    return Board(default_kit(found), settings);
}

}  // namespace

PhysicalKit::PhysicalKit(SerialLine& line, Attendant& attendant, PhysicalOptions options)
    : line_(&line),
      attendant_(&attendant),
      options_(std::move(options)),
      model_(identify(line, options_.controller)) {
    if (options_.erase || !model_.spec().has_firmware) {
        consent_ = true;
    }
}

Outcome PhysicalKit::run(const Plan& plan, const RunContext& context) {
    Outcome outcome;
    try {
        check_can_run(plan);
        PhysicalTarget target(*this);
        prepare(plan, target);
        outcome = run_plan(plan, target, context);
        if (!options_.unattended || options_.remote_hands) {
            target.tidy_up();
        }
    } catch (const Skipped& skipped) {
        outcome = {.status = Outcome::Status::skipped, .message = skipped.what()};
    } catch (const Failure& failure) {
        if (outcome.status != Outcome::Status::failed) {
            outcome = {.status = Outcome::Status::failed,
                       .message = plan.part.describe() + ": " + failure.what(),
                       .line = plan.part.line};
        }
    }
    return outcome;
}

void PhysicalKit::check_can_run(const Plan& plan) const {
    const Part& part = plan.part;
    if (part.virtual_only || !part.memory.empty() ||
        has_step<step::Inject, step::Snapshot, input::Select, SpiBurst, PinChanges>(part)) {
        throw Skipped("it needs a virtual kit");
    }
    // A part that names no firmware is tried on any.
    const auto assignments_of = [&](const Settings& settings) {
        return changed_settings(settings, controller());
    };
    for (const auto& [where, assignment] : part.settings) {
        Settings wanted = model_.settings();
        apply_setting(wanted, controller(), assignment);
        if (assignments_of(wanted) == assignments_of(model_.settings())) {
            continue;
        }
        throw Skipped(assigns(assignment, firmware_setting)
                          ? fmt::format("it is for {}, and the kit follows firmware={}", assignment,
                                        model_.firmware().name)
                          : "a physical kit cannot be set to " + assignment);
    }
    if (options_.remote_hands) {
        return;
    }
    const bool works_power = has_step<input::Power, input::PowerCycle>(part);
    if (works_power && !model_.spec().has_own_supply) {
        throw Skipped("this kit's USB port goes with its power");
    }
    if (options_.unattended && (works_power || has_step<input::Touch>(part))) {
        throw Skipped("it needs a person");
    }
}

void PhysicalKit::get_consent() {
    if (!consent_) {
        consent_ = attendant_->agrees("Erase and overwrite the memory of the kit on " +
                                      line_->name() + "?");
    }
    if (!consent_) {
        throw Failure(
            "this would erase or overwrite the kit's memory; save that with vkit dump, "
            "and allow it with --erase");
    }
    if (!*consent_) {
        throw Skipped("it would change the kit's memory");
    }
}

void PhysicalKit::prepare(const Plan& plan, PhysicalTarget& target) {
    if (plan.part.blank || plan.project) {
        get_consent();
    }
    const ControllerSpec& spec = model_.spec();
    // Long enough to give up on half a command, or to boot.
    const Duration settling_time =
        std::max<Duration>(model_.firmware().longest_timeout, 100ms) + 30ms;
    if (!spec.has_firmware) {
        line_->write(spec.fresh_start);
        target.run_until(target.now() + settling_time);
        target = PhysicalTarget(*this);
        return;
    }

    // The last part may have left the kit in any state.
    target.run_until(target.now() + settling_time);
    Bytes rousing = spec.setup.leave;
    append(rousing, dialect_of(controller()).attention(std::nullopt, true));
    line_->write(rousing);
    fill_memory(plan);
    if (consent_ != true) {
        target.guard_memory();
    }
    target.reboot();
}

void PhysicalKit::fill_memory(const Plan& plan) {
    const DryRun dry_run = plan.project ? prepare_delivery(*plan.project).dry_run : DryRun{};
    Conversation kit(*line_);
    if (plan.part.blank || plan.project) {
        kit.ask(kit.dialect().wipe());
        if (plan.project || !model_.spec().has_erase_rule) {
            kit.reboot();  // at which a factory reset acts, and an error flag goes
        }
    }
    for (const DryRun::Step& step : dry_run.steps) {
        kit.ask(step.command.bytes);
    }
    kit.quieten();
}

}  // namespace vkit::scenario
