#include "scenario/physical_kit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "controllers/c1603/protocol.hpp"
#include "core/names.hpp"
#include "host/conversation.hpp"
#include "host/encoding.hpp"
#include "scenario/physical_port.hpp"

namespace vkit::scenario {
namespace {

/// Long enough for any controller to give up on half a command, or to boot.
constexpr Duration settling_time = 130ms;
constexpr int bare_switch_baud = 115200;

template <class... Kinds>
bool has_step(const Part& part) {
    return std::ranges::any_of(part.steps,
                               [](const Step& step) { return (step.as<Kinds>() || ...); });
}

Controller identify(SerialLine& line, std::optional<Controller> wanted) {
    if (wanted == Controller::spi64x32) {
        line.set_baud(bare_switch_baud);
        return *wanted;
    }
    const Controller found = detect_controller(line).controller;
    if (wanted.value_or(found) != found) {
        throw Failure(fmt::format("the kit on {} is an {}, not the {} that --kit names",
                                  line.name(), name_of(found), name_of(*wanted)));
    }
    return found;
}

}  // namespace

PhysicalKit::PhysicalKit(SerialLine& line, Attendant& attendant, PhysicalOptions options)
    : line_(&line),
      attendant_(&attendant),
      options_(std::move(options)),
      controller_(identify(line, options_.controller)) {
    if (options_.erase || controller_ == Controller::spi64x32) {
        consent_ = true;
    }
}

Outcome PhysicalKit::run(const Plan& plan, const RunContext& context) {
    Outcome outcome;
    try {
        check_can_run(plan);
        Port port(*this);
        prepare(plan, port);
        outcome = run_plan(plan, port, context);
        if (!options_.unattended || options_.remote_hands) {
            port.tidy_up();
        }
    } catch (const Skipped& skipped) {
        outcome = {.status = Outcome::Status::skipped, .message = skipped.what()};
    } catch (const Failure& failure) {
        if (outcome.status != Outcome::Status::failed) {
            outcome = {.status = Outcome::Status::failed,
                       .message = plan.part.describe({0, plan.part.line}) + ": " + failure.what(),
                       .line = plan.part.line};
        }
    }
    return outcome;
}

void PhysicalKit::check_can_run(const Plan& plan) const {
    const Part& part = plan.part;
    if (part.virtual_only || !part.memory.empty() ||
        has_step<step::Inject, step::Snapshot, input::Select>(part)) {
        throw Skipped("it needs a virtual kit");
    }
    if (const auto settings = changed_settings(plan.settings, controller_); !settings.empty()) {
        throw Skipped("a physical kit cannot be set to " + join(settings, ", "));
    }
    if (options_.remote_hands) {
        return;
    }
    const bool works_power = has_step<input::Power, input::PowerCycle>(part);
    if (works_power && controller_ != Controller::c1603) {
        throw Skipped("this kit's USB port goes with its power");
    }
    if (options_.unattended && (works_power || has_step<input::Contact>(part))) {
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

void PhysicalKit::prepare(const Plan& plan, Port& port) {
    if (plan.part.blank || plan.project) {
        get_consent();
    }
    if (controller_ == Controller::spi64x32) {
        // Enough to finish any image, and then a reset.
        Bytes reset(image_size(Resolution::lcd64x32));
        append(reset, parse_hex("5E 03"));
        line_->write(reset);
        port.run_until(port.now() + settling_time);
        port = Port(*this);
        return;
    }

    // The last part may have left the kit in any state.
    port.run_until(port.now() + settling_time);
    if (controller_ == Controller::c1603) {
        constexpr Byte leave_setup_mode = 0x58;
        line_->write(Bytes{leave_setup_mode, c1603::xon});
    }
    fill_memory(plan, port);
    if (consent_ != true) {
        port.guard_memory(plan);
    }
    port.reboot();
}

void PhysicalKit::fill_memory(const Plan& plan, Port& port) {
    const bool erases = plan.part.blank || plan.project;
    Conversation conversation(*line_);
    if (erases && controller_ == Controller::c1603) {
        // The factory reset acts at the next boot, and changes the baud rate and the replies too.
        conversation.ask(encoding::setup_options("O"));
        line_->write(Bytes{encoding::reboot});
        port.run_until(port.now() + settling_time);
        line_->set_baud(c1603::baud_rates.front());
        conversation = Conversation(*line_);
    } else if (erases) {
        conversation.ask(encoding::erase());
    }
    if (plan.project) {
        for (const HostCommand& command : plan.project->commands) {
            conversation.ask(command.bytes);
        }
    }
    if (controller_ != Controller::c1603) {
        // Stop the timers, whose reports could hold an 11.
        conversation.ask(parse_hex("26 51 5A"));
    }
}

}  // namespace vkit::scenario
