#include "client/download.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "client/verification.hpp"

namespace vkit {
namespace {

constexpr const char* how_to_consent =
    "Nothing was changed; give --erase to {} it, after 'vkit dump' if you want a copy";

std::string opening_of(ByteSpan command) {
    constexpr std::size_t shown = 34;
    return command.size() <= shown ? format_bytes(command)
                                   : format_bytes(command.first(shown)) + "...";
}

class Download {
public:
    Download(const DryRun& dry_run, Conversation& kit, const DownloadOptions& options,
             Progress& progress)
        : dry_run_(&dry_run),
          kit_(&kit),
          dialect_(&kit.dialect()),
          options_(options),
          progress_(&progress),
          has_erase_rule_(dialect_->spec().has_erase_rule) {}

    DownloadResult run() {
        if (const auto& clash = dry_run_->clash) {
            throw InputError(clash->origin + ": " + clash->text +
                             ", which flash cannot take. Nothing was sent");
        }
        if (dry_run_->wipe && !options_.may_erase) {
            throw NeedsConsent(*dry_run_->wipe + ": this command erases all that the kit holds",
                               "Nothing was sent; to allow it, give --erase");
        }
        try {
            quieten();
            make_room();
            send_and_verify();
        } catch (const Failure&) {
            if (options_.reboot) {
                kit_->reboot_if_possible();
            }
            throw;
        }
        kit_->conclude(options_.reboot);
        result_.disturbances = kit_->disturbances();
        return result_;
    }

private:
    using Steps = std::vector<const DryRun::Step*>;

    /// Only a boot undoes it.
    void quieten() {
        if (options_.reboot) {
            kit_->quieten();
        }
    }

    void make_room() {
        const auto nothing = [](const Slot&, ByteSpan, ByteSpan) { return false; };
        const auto cannot_take = [&](const Slot&, ByteSpan held, ByteSpan wanted) {
            return !dialect_->can_overwrite(held, wanted);
        };
        if (dry_run_->wipe) {
            take_as_erased();
        } else if (!options_.may_erase) {
            refuse_to_overwrite();
        } else if (!has_erase_rule_) {
            compare(nothing);
        } else if (dry_run_->whole_memory || compare(cannot_take)) {
            erase();
        }
        if (use_all_switches() && !result_.erased) {
            compare(nothing);  // only now can a whole block be read
        }
    }

    /// True if that took a reboot.
    bool use_all_switches() {
        const bool rebooted = dry_run_->needs_all_switches && dialect_->use_all_switches(*kit_);
        reboots_seen_ = kit_->possible_reboots();
        if (rebooted) {
            quieten();
        }
        return rebooted;
    }

    /// Reads each slot that is to be written, and returns the first that is in the way.
    ///
    /// What is there already is not sent. That spares the flash, and keeps a drawing from being
    /// drawn over itself. It also means that a download which goes astray is always missed.
    template <class Predicate>
    std::optional<Slot> compare(const Predicate& in_the_way) {
        std::set<Slot> slots;
        for (const auto& [slot, stored] : dry_run_->slots) {
            if (!already_stored_.contains(slot)) {
                slots.insert(slot);
            }
        }
        progress_->begin("Comparing", dry_run_->size_of(slots));
        for (const Slot& slot : slots) {
            const Bytes& wanted = dry_run_->slots.at(slot).content;
            const Bytes held = kit_->read(slot);
            progress_->advance(wanted.size());
            if (in_the_way(slot, held, wanted)) {
                return slot;
            }
            if (held == wanted) {
                already_stored_.insert(slot);
            }
        }
        return std::nullopt;
    }

    void refuse_to_overwrite() {
        const auto taken = compare([&](const Slot& slot, ByteSpan held, ByteSpan wanted) {
            return !dialect_->is_unused(slot, held) && !agrees(held, wanted);
        });
        const std::string advice =
            fmt::format(how_to_consent, has_erase_rule_ ? "erase" : "overwrite");
        if (taken) {
            const char* whole = has_erase_rule_ ? ", and the flash can only be erased whole" : "";
            throw NeedsConsent(dialect_->describe(*taken) + " holds other data" + whole, advice);
        }
        if (dry_run_->setting && shows_other_work()) {
            throw NeedsConsent(
                *dry_run_->setting + ": this changes a setting of a kit that holds other data",
                advice);
        }
    }

    /// Settings cannot be compared, since no command reads them. They count as someone's work if
    /// the switches show any that is not this download's.
    bool shows_other_work() {
        const Bytes shown = dialect_->addresses_shown(*kit_);
        for (const int address : std::set<int>(shown.begin(), shown.end())) {
            for (const Slot::Kind kind : {Slot::Kind::block, Slot::Kind::image}) {
                const Slot slot{kind, address};
                if (!dry_run_->slots.contains(slot) &&
                    !dialect_->is_unused(slot, kit_->read(slot))) {
                    return true;
                }
            }
        }
        return false;
    }

    void erase() {
        progress_->begin("Erasing", 1);
        kit_->retry([&] { kit_->tell(dialect_->wipe()); });
        progress_->advance(1);
        take_as_erased();
    }

    void take_as_erased() {
        result_.erased = true;
        already_stored_.clear();
        for (const auto& [slot, stored] : dry_run_->slots) {
            if (stored.exact && stored.content == dialect_->as_new(slot)) {
                already_stored_.insert(slot);
            }
        }
    }

    void send_and_verify() {
        Steps all;
        std::set<Slot> written;
        for (const DryRun::Step& step : dry_run_->steps) {
            if (step.slot && already_stored_.contains(*step.slot)) {
                continue;
            }
            all.push_back(&step);
            if (dry_run_->can_verify(step)) {
                written.insert(*step.slot);
            } else if (dry_run_->is_unverifiable(step)) {
                ++result_.unverifiable;
            }
        }
        result_.sent = all.size();
        result_.skipped = dry_run_->steps.size() - all.size();
        result_.verified = options_.verify ? written.size() : 0;
        if (result_.erased && has_erase_rule_ && !written.empty()) {
            // Firmware 1.9 may refuse one good command for an earlier host's mistake. Let that be
            // one that can simply be asked again.
            const Slot any{Slot::Kind::block, 1};
            kit_->read(any, dialect_->as_new(any));
        }

        Steps steps = all;
        for (int attempt = 1;; ++attempt) {
            const std::set<Slot> in_doubt = send(steps);
            Verification check(*dry_run_, *kit_);
            if (check.finds_all_right(options_.verify ? written : in_doubt, *progress_)) {
                return;
            }
            const bool may_go_on = attempt < Conversation::most_attempts;
            if (may_go_on && result_.erased && has_erase_rule_) {
                if (!dry_run_->wipe) {
                    erase();  // nothing but this download is lost
                }
                continue;
            }
            check.look_for_strays(*progress_);
            if (!may_go_on || !check.can_be_mended()) {
                throw Failure(check.complaint());
            }
            steps = dry_run_->last_steps_for(check.wrong_slots());
        }
    }

    /// Returns the slots whose download was not answered as it should have been.
    std::set<Slot> send(const Steps& steps) {
        std::size_t size = 0;
        for (const DryRun::Step* step : steps) {
            size += step->command.bytes.size();
        }
        progress_->begin("Sending", size);
        std::set<Slot> in_doubt;
        for (std::size_t index = 0; index < steps.size(); ++index) {
            const HostCommand& command = steps[index]->command;
            try {
                follow_reboots();
                send(*steps[index], in_doubt);
                if (command.bytes.front() == protocol::reboot && index + 1 < steps.size()) {
                    quieten();
                }
            } catch (const Failure& failure) {
                throw Failure(fmt::format("{}: {}, at command {} of {}: {}", command.origin,
                                          failure.what(), index + 1, steps.size(),
                                          opening_of(command.bytes)));
            }
            progress_->advance(command.bytes.size());
        }
        follow_reboots();
        return in_doubt;
    }

    void send(const DryRun::Step& step, std::set<Slot>& in_doubt) {
        const Bytes& command = step.command.bytes;
        if (dry_run_->can_verify(step)) {
            try {
                kit_->tell(command);
            } catch (const BadExchange& error) {
                // It is not sent again until it is known where this one went.
                in_doubt.insert(*step.slot);
                if (std::ssize(in_doubt) > Conversation::most_attempts) {
                    throw;
                }
                kit_->recover(error);
            }
        } else if (dry_run_->is_unverifiable(step) || !dialect_->can_repeat(command)) {
            kit_->ask(command);
        } else {
            kit_->retry([&] { kit_->ask(command); });
        }
        has_passing_effects_ = has_passing_effects_ || !step.stores;
    }

    /// Makes up for what the kit has forgotten, if it may have rebooted by itself.
    void follow_reboots() {
        if (reboots_seen_ == kit_->possible_reboots()) {
            return;
        }
        if (has_passing_effects_ && !options_.reboot) {
            throw Failure("the kit may have rebooted, which would undo the commands so far");
        }
        use_all_switches();
    }

    const DryRun* dry_run_;
    Conversation* kit_;
    const Dialect* dialect_;
    DownloadOptions options_;
    Progress* progress_;
    bool has_erase_rule_;
    std::set<Slot> already_stored_;
    int reboots_seen_ = 0;
    /// Whether a command has been sent whose effect ends with a boot.
    bool has_passing_effects_ = false;
    DownloadResult result_;
};

}  // namespace

DownloadResult download(const DryRun& dry_run, Conversation& kit, const DownloadOptions& options,
                        Progress& progress) {
    return Download(dry_run, kit, options, progress).run();
}

}  // namespace vkit
