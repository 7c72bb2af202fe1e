#include "client/verification.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/collect.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"

namespace vkit {
namespace {

/// One fault spoils no more than two. With many, the search would take minutes and prove nothing.
constexpr std::size_t most_slots_traced = 4;

/// The other slots to which one damaged or lost byte could send a download for `slot`.
std::set<Slot> slots_within_reach(const Dialect& dialect, const Slot& slot) {
    using enum Slot::Kind;
    const ControllerSpec& spec = dialect.spec();
    std::set<Slot> slots{{slot.kind == image ? block : image, slot.address}};
    const std::string digits = spec.address_text(slot.address);
    for (std::size_t place = 0; place < digits.size(); ++place) {
        for (unsigned value = 0; value < 16; ++value) {
            const std::string digit(1, static_cast<char>(hex_digit(value)));
            // After a lost digit, the first of the data moves up into the address.
            for (const std::string& address : {std::string(digits).replace(place, 1, digit),
                                               std::string(digits).erase(place, 1) + digit}) {
                slots.insert({slot.kind, *whole_number(address, 16)});
            }
        }
    }
    std::erase_if(slots, [&](const Slot& other) {
        return other == slot || other.address > spec.last_address;
    });
    return slots;
}

/// Whether a slot that holds `held` looks as if `content` had been written to it.
bool shows_download(const Dialect& dialect, ByteSpan held, ByteSpan content) {
    if (!dialect.spec().has_erase_rule) {
        return held.size() <= content.size() && agrees(held, content);
    }
    // Every bit that the download clears is clear, but for a block's own address.
    constexpr std::size_t address_size = 2;
    return !dialect.is_blank(held) &&
           dialect.can_overwrite(content.subspan(address_size), held.subspan(address_size));
}

}  // namespace

/// Firmware 1.9 has an image 0000, which the manuals do not.
bool Verification::exists(const Slot& slot) {
    try {
        if (slot.address < dialect_->first_address(slot.kind)) {
            dialect_->upload(*kit_, slot);
        }
        return true;
    } catch (const BadExchange& error) {
        if (error.kind != BadExchange::Kind::refused) {
            throw;
        }
        return false;
    }
}

Bytes Verification::check(const Slot& slot) {
    Bytes held = kit_->read(slot, wanted(slot));
    if (!agrees(held, wanted(slot))) {
        wrong_[slot] = held;
    }
    return held;
}

bool Verification::finds_all_right(const std::set<Slot>& slots, Progress& progress) {
    if (!slots.empty()) {
        progress.begin("Verifying", dry_run_->size_of(slots));
    }
    for (const Slot& slot : slots) {
        check(slot);
        progress.advance(wanted(slot).size());
    }
    return wrong_.empty();
}

void Verification::look_for_strays(Progress& progress) {
    searched_ = wrong_.size() <= most_slots_traced;
    for (const Slot& missed : searched_ ? wrong_slots() : std::set<Slot>{}) {
        std::set<Slot> slots = slots_within_reach(*dialect_, missed);
        std::erase_if(slots, [&](const Slot& slot) { return !exists(slot); });
        progress.begin("Looking for damage", slots.size());
        for (const Slot& slot : slots) {
            const auto own = dry_run_->slots.find(slot);
            const bool is_known = own != dry_run_->slots.end() && own->second.exact;
            const Bytes held = is_known ? check(slot) : kit_->read(slot, dialect_->as_new(slot));
            const bool shows_it =
                slot.kind == missed.kind && shows_download(*dialect_, held, wanted(missed));
            if (shows_it && (!is_known || wrong_.contains(slot))) {
                overwritten_.insert(slot);
            }
            if (!is_known && (shows_it || !dialect_->is_unused(slot, held))) {
                unknown_.insert(slot);
            }
            progress.advance(1);
        }
    }
}

bool Verification::can_be_mended() const {
    return searched_ && unknown_.empty() && std::ranges::all_of(wrong_, [&](const auto& entry) {
               return dialect_->can_overwrite(entry.second, wanted(entry.first));
           });
}

std::set<Slot> Verification::wrong_slots() const {
    const auto slots = collect<Slot>(wrong_, &std::pair<const Slot, Bytes>::first);
    return {slots.begin(), slots.end()};
}

std::string Verification::list(const std::set<Slot>& slots) const {
    auto names = collect<std::string>(slots, [&](const Slot& s) { return dialect_->describe(s); });
    if (names.size() > most_slots_traced) {
        names.resize(most_slots_traced);
        names.back() = counted(slots.size() - most_slots_traced + 1, "other");
    }
    return list_choices(names);
}

std::string Verification::complaint() const {
    std::vector<std::string> parts;
    for (const auto& [slot, held] : wrong_) {
        if (parts.size() == most_slots_traced) {
            parts.push_back(fmt::format("so do {} more", wrong_.size() - parts.size()));
            break;
        }
        const auto [found, right] = std::ranges::mismatch(held, wanted(slot));
        parts.push_back(fmt::format("{}: {} reads back wrong: byte {} is {:02X}, not {:02X}",
                                    dry_run_->slots.at(slot).origin, dialect_->describe(slot),
                                    found - held.begin() + 1, *found, *right));
    }
    std::string text = join(parts, "; ") + ". ";
    if (!overwritten_.empty()) {
        text += "A damaged address seems to have sent the data to " + list(overwritten_) +
                ", which is spoilt too. ";
    } else if (!unknown_.empty()) {
        text += "A damaged command may also have changed " + list(unknown_) + ". ";
    } else if (!searched_) {
        text += "Damaged commands may also have changed other addresses. ";
    }
    return text + "Check the cable, and send all that the kit should hold again, with --erase";
}

}  // namespace vkit
