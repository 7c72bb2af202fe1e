#include "host/download.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace vkit {
namespace {

constexpr const char* how_to_consent =
    "Nothing was changed; give --erase to {} it, after 'vkit dump' if you want a copy";

/// Programming NOR flash can only clear bits.
bool can_program(ByteSpan held, ByteSpan wanted) {
    return std::ranges::equal(held, wanted,
                              [](Byte old, Byte next) { return (old & next) == next; });
}

/// A controller with fewer switches in use reads out only the start of a block.
bool agrees(ByteSpan held, ByteSpan content) {
    return std::ranges::equal(held, content.first(held.size()));
}

std::string opening_of(ByteSpan command) {
    constexpr std::size_t shown = 34;
    return command.size() <= shown ? format_bytes(command)
                                   : format_bytes(command.first(shown)) + "...";
}

class Download {
public:
    Download(const Rehearsal& rehearsal, Conversation& kit, const DownloadOptions& options,
             Progress& progress)
        : rehearsal_(&rehearsal),
          kit_(&kit),
          dialect_(&kit.dialect()),
          options_(options),
          progress_(&progress),
          has_erase_rule_(dialect_->spec().has_erase_rule),
          factory_(Board(dialect_->spec().kits.front()).storage()) {}

    DownloadResult run() {
        if (const auto& clash = rehearsal_->clash) {
            throw InputError(clash->origin + ": " + clash->text +
                             ", which flash cannot take. Nothing was sent");
        }
        if (rehearsal_->wipe && !options_.may_erase) {
            throw NeedsConsent(*rehearsal_->wipe + ": this command erases all that the kit holds",
                               "Nothing was sent; to allow it, give --erase");
        }
        result_.erased = rehearsal_->wipe.has_value();
        mute_presses();
        if (!options_.may_erase) {
            refuse_to_overwrite();
        } else if (has_erase_rule_ && !result_.erased &&
                   (rehearsal_->whole_memory || must_erase())) {
            erase();
        }
        if (rehearsal_->needs_all_switches && dialect_->use_all_switches(*kit_)) {
            mute_presses();
        }
        send_steps();
        if (options_.verify) {
            verify();
        }
        if (options_.reboot) {
            kit_->reboot();
        }
        return result_;
    }

private:
    /// Reboots first, since uploads and downloads stop a kit's timers.
    template <class Error>
    [[noreturn]] void give_up(const Error& error) {
        try {
            if (options_.reboot) {
                kit_->settle();
                kit_->reboot();
            }
        } catch (const Failure&) {
            throw error;  // the first failure is the one to report
        }
        throw error;
    }

    /// Only a boot undoes it.
    void mute_presses() {
        if (options_.reboot) {
            dialect_->mute_presses(*kit_);
        }
    }

    /// Reads each slot that is to be written, and returns the first that is in the way.
    template <class Predicate>
    std::optional<Slot> compare(const Predicate& in_the_way) {
        begin_reading("Comparing", [](const auto&) { return true; });
        for (const auto& [slot, stored] : rehearsal_->slots) {
            const Bytes held = kit_->read(slot);
            progress_->advance(stored.content.size());
            if (in_the_way(slot, held, stored.content)) {
                return slot;
            }
            // Flash is spared the write, and a drawing must not be drawn over itself.
            if (held == stored.content && (has_erase_rule_ || !stored.exact)) {
                already_stored_.insert(slot);
            }
        }
        return std::nullopt;
    }

    bool is_unused(const Slot& slot, ByteSpan held) const {
        return dialect_->is_blank(held) || agrees(held, dialect_->stored(factory_, slot));
    }

    void refuse_to_overwrite() {
        const auto taken = compare([&](const Slot& slot, ByteSpan held, ByteSpan wanted) {
            return !is_unused(slot, held) && !agrees(held, wanted);
        });
        const std::string advice =
            fmt::format(how_to_consent, has_erase_rule_ ? "erase" : "overwrite");
        if (taken) {
            const char* whole = has_erase_rule_ ? ", and the flash can only be erased whole" : "";
            give_up(NeedsConsent(dialect_->describe(*taken) + " holds other data" + whole, advice));
        }
        if (rehearsal_->setting && shows_other_work()) {
            give_up(NeedsConsent(
                *rehearsal_->setting + ": this changes a setting of a kit that holds other data",
                advice));
        }
    }

    /// Settings cannot be compared, since no command reads them. They count as someone's work if
    /// the switches show any that is not this download's.
    bool shows_other_work() {
        const Bytes shown = dialect_->addresses_shown(*kit_);
        for (const int address : std::set<int>(shown.begin(), shown.end())) {
            for (const Slot::Kind kind : {Slot::Kind::block, Slot::Kind::image}) {
                const Slot slot{kind, address};
                if (!rehearsal_->slots.contains(slot) && !is_unused(slot, kit_->read(slot))) {
                    return true;
                }
            }
        }
        return false;
    }

    bool must_erase() {
        const auto in_the_way = [](const Slot&, ByteSpan held, ByteSpan wanted) {
            return !can_program(held, wanted);
        };
        return compare(in_the_way).has_value();
    }

    void erase() {
        progress_->begin("Erasing", 1);
        kit_->ask(dialect_->wipe());
        progress_->advance(1);
        result_.erased = true;
        already_stored_.clear();
    }

    void send_steps() {
        std::vector<const HostCommand*> commands;
        std::size_t size = 0;
        for (const auto& [command, slot] : rehearsal_->steps) {
            if (!slot || !already_stored_.contains(*slot)) {
                commands.push_back(&command);
                size += command.bytes.size();
            }
        }
        result_.skipped = rehearsal_->steps.size() - commands.size();
        progress_->begin("Sending", size);
        for (const HostCommand* command : commands) {
            const auto explain = [&](const Failure& failure) {
                return fmt::format("{}: {}, at command {} of {}: {}", command->origin,
                                   failure.what(), result_.sent + 1, commands.size(),
                                   opening_of(command->bytes));
            };
            try {
                kit_->ask(command->bytes);
                if (command->bytes.front() == protocol::reboot && command != commands.back()) {
                    mute_presses();
                }
            } catch (const Refusal& refusal) {
                give_up(Failure(explain(refusal)));
            } catch (const Failure& failure) {
                throw Failure(explain(failure));
            }
            ++result_.sent;
            progress_->advance(command->bytes.size());
        }
    }

    void verify() {
        const auto is_due = [&](const auto& entry) {
            return entry.second.exact && !already_stored_.contains(entry.first);
        };
        begin_reading("Verifying", is_due);
        for (const auto& entry : rehearsal_->slots) {
            if (!is_due(entry)) {
                continue;
            }
            const auto& [slot, stored] = entry;
            const Bytes held = kit_->read(slot);
            const auto [found, wanted] = std::ranges::mismatch(held, stored.content);
            if (found != held.end()) {
                give_up(Failure(fmt::format(
                    "{}: {} reads back wrong: byte {} is {:02X}, not {:02X}", stored.origin,
                    dialect_->describe(slot), found - held.begin() + 1, *found, *wanted)));
            }
            ++result_.verified;
            progress_->advance(stored.content.size());
        }
    }

    template <class Predicate>
    void begin_reading(std::string_view stage, const Predicate& is_read) {
        std::size_t size = 0;
        for (const auto& entry : rehearsal_->slots) {
            size += is_read(entry) ? entry.second.content.size() : 0;
        }
        progress_->begin(stage, size);
    }

    const Rehearsal* rehearsal_;
    Conversation* kit_;
    const Dialect* dialect_;
    DownloadOptions options_;
    Progress* progress_;
    bool has_erase_rule_;
    Memory factory_;
    std::set<Slot> already_stored_;
    DownloadResult result_;
};

}  // namespace

DownloadResult download(const Rehearsal& rehearsal, Conversation& kit,
                        const DownloadOptions& options, Progress& progress) {
    return Download(rehearsal, kit, options, progress).run();
}

}  // namespace vkit
