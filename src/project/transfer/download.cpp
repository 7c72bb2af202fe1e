#include "project/transfer/download.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "controllers/c1603/protocol.hpp"
#include "project/transfer/slots.hpp"

namespace vkit {
namespace {

struct Expectation {
    Bytes content;
    const HostCommand* command = nullptr;
};

/// Blocks sort before images. They are far quicker to read, and as likely to be in the way.
using Expectations = std::map<encoding::Slot, Expectation>;

/// What the memory will hold after these commands, as far as they are plain downloads.
Expectations expect_from(const std::vector<const HostCommand*>& commands, Controller controller) {
    Expectations expected;
    for (const HostCommand* command : commands) {
        if (auto write = encoding::parse_download(controller, command->bytes)) {
            expected[write->slot] = {std::move(write->content), command};
        } else if (encoding::wipes_memory(controller, command->bytes)) {
            expected.clear();
        } else if (const auto slot = encoding::slot_drawn_on(controller, command->bytes)) {
            expected.erase(*slot);
        }
    }
    return expected;
}

std::size_t total_size(const Expectations& expected) {
    std::size_t size = 0;
    for (const auto& [slot, expectation] : expected) {
        size += expectation.content.size();
    }
    return size;
}

/// Programming NOR flash can only clear bits.
bool can_program(ByteSpan held, ByteSpan wanted) {
    return std::ranges::equal(held, wanted,
                              [](Byte old, Byte next) { return (old & next) == next; });
}

class Download {
public:
    Download(const Project& project, Conversation& kit, const DownloadOptions& options,
             Progress& progress)
        : project_(&project),
          kit_(&kit),
          options_(options),
          progress_(&progress),
          controller_(kit.controller()) {
        for (const HostCommand& command : project.commands) {
            commands_.push_back(&command);
        }
    }

    DownloadResult run() {
        const bool wipes = ask_consent_to_wipe();
        if (controller_ == Controller::c1603) {
            prepare_c1603();
        } else if (!wipes) {
            prepare_flash();
        }
        send_commands();
        if (options_.verify) {
            verify();
        }
        if (options_.reboot) {
            kit_->reboot();
        }
        return result_;
    }

private:
    [[noreturn]] void give_up(const std::string& message) {
        if (options_.reboot) {
            try_to_reboot(*kit_);
        }
        throw Failure(message);
    }

    /// Whether the project has an erase of its own.
    bool ask_consent_to_wipe() {
        const auto wipe = std::ranges::find_if(commands_, [&](const HostCommand* command) {
            return encoding::wipes_memory(controller_, command->bytes);
        });
        if (wipe != commands_.end() && !options_.may_erase) {
            throw Failure((*wipe)->origin +
                          ": this command erases all that the kit holds. Nothing " +
                          "was sent; to allow it, give --erase");
        }
        result_.erased = wipe != commands_.end();
        return result_.erased;
    }

    /// A compiled project's lists have sixteen entries, so the controller must run with sixteen.
    void prepare_c1603() {
        const auto switches = std::ssize(kit_->ask_for_hex(encoding::upload_addresses()));
        const bool has_lists = std::ranges::any_of(commands_, [](const HostCommand* command) {
            return encoding::has_switch_list(command->bytes);
        });
        if (!project_->verbatim && has_lists && switches != c1603::max_switches) {
            const auto setting = encoding::Setting::switch_count;
            kit_->ask(encoding::set_value(setting, c1603::max_switches));
            kit_->reboot();
            kit_->ask(encoding::set_value(setting, static_cast<int>(switches)));
        }
        if (options_.reboot) {
            mute_presses(*kit_);
        }
    }

    void prepare_flash() {
        if (project_->whole_memory && options_.may_erase) {
            erase();
            return;
        }
        const Expectations wanted = expect_from(commands_, controller_);
        SlotContents held;
        progress_->begin("Comparing", total_size(wanted));
        for (const auto& [slot, expectation] : wanted) {
            held[slot] = read_slot(*kit_, slot);
            progress_->advance(expectation.content.size());
            if (can_program(held[slot], expectation.content)) {
                continue;
            }
            if (!options_.may_erase) {
                give_up(fmt::format(
                    "{} holds other data, and the flash can only be erased whole. Nothing was "
                    "changed; give --erase to erase it, after 'vkit dump' if you want a copy",
                    encoding::describe(controller_, slot)));
            }
            erase();
            return;
        }
        result_.skipped = std::erase_if(commands_, [&](const HostCommand* command) {
            const auto write = encoding::parse_download(controller_, command->bytes);
            return write && held[write->slot] == write->content;
        });
    }

    void erase() {
        progress_->begin("Erasing", 1);
        kit_->ask(encoding::erase());
        progress_->advance(1);
        result_.erased = true;
    }

    void send_commands() {
        std::size_t size = 0;
        for (const HostCommand* command : commands_) {
            size += command->bytes.size();
        }
        const bool on_bus = kit_->options().unit && !project_->verbatim;
        progress_->begin("Sending", size);
        for (const HostCommand* command : commands_) {
            const auto explain = [&](const Failure& failure) {
                return fmt::format("{}: {}, at command {} of {}: {}", command->origin,
                                   failure.what(), result_.sent + 1, commands_.size(),
                                   opening_of(command->bytes));
            };
            try {
                kit_->ask(on_bus ? encoding::keeping_multi_drop(command->bytes) : command->bytes);
            } catch (const Refusal& refusal) {
                give_up(explain(refusal));
            } catch (const Failure& failure) {
                throw Failure(explain(failure));
            }
            ++result_.sent;
            progress_->advance(command->bytes.size());
        }
    }

    static std::string opening_of(ByteSpan command) {
        constexpr std::size_t shown = 34;
        return command.size() <= shown ? format_bytes(command)
                                       : format_bytes(command.first(shown)) + "...";
    }

    void verify() {
        const Expectations expected = expect_from(commands_, controller_);
        progress_->begin("Verifying", total_size(expected));
        for (const auto& [slot, expectation] : expected) {
            const Bytes held = read_slot(*kit_, slot);
            const auto [found, wanted] = std::ranges::mismatch(held, expectation.content);
            if (found != held.end()) {
                give_up(fmt::format("{}: {} reads back wrong: byte {} is {:02X}, not {:02X}",
                                    expectation.command->origin,
                                    encoding::describe(controller_, slot), found - held.begin() + 1,
                                    *found, *wanted));
            }
            ++result_.verified;
            progress_->advance(expectation.content.size());
        }
    }

    const Project* project_;
    Conversation* kit_;
    DownloadOptions options_;
    Progress* progress_;
    Controller controller_;
    /// Those still to send.
    std::vector<const HostCommand*> commands_;
    DownloadResult result_;
};

}  // namespace

DownloadResult download(const Project& project, Conversation& kit, const DownloadOptions& options,
                        Progress& progress) {
    return Download(project, kit, options, progress).run();
}

}  // namespace vkit
