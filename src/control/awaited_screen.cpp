#include <fmt/core.h>

#include <algorithm>

#include "checks/references.hpp"
#include "checks/screen_checks.hpp"
#include "control/awaited.hpp"
#include "control/method_tables.hpp"
#include "core/collect.hpp"
#include "core/names.hpp"
#include "emulator/emulator.hpp"

namespace vkit {
namespace {

/// What the glass will show for the address that a switch has now, and by when.
struct Drawing {
    Bitmap pixels;
    Time done{};
};

/// The firmware assigns an address first and draws it afterwards, within two frames.
Drawing foresee_drawing(Board board, int index) {
    constexpr Duration longest_drawing = 40ms;
    const Time end = board.now() + longest_drawing;
    const Screen first = board.screen(index);
    Drawing drawing{first.pixels, board.now()};
    for (Observer nobody; board.now() < end;) {
        board.run_until(board.now() + 1ms, nobody);
        const Screen screen = board.screen(index);
        if (screen.address != first.address) {
            break;
        }
        drawing = {screen.pixels, board.now()};
    }
    return drawing;
}

class AwaitedScreen final : public Awaited {
public:
    AwaitedScreen(const Board& board, const Params& params)
        : index_(switch_index(board, params)), references_(params.boolean("update")) {
        if (params.has("text")) {
            lettering_.emplace(params.string("text"));
        }
        if (params.has("name")) {
            name_ = params.string("name");
        }
        if (params.has("address")) {
            address_ = static_cast<int>(params.integer("address", 0, board.spec().last_address));
        }
        if (params.has("backlight")) {
            backlight_ = expect::Lighting::parse(params.colour("backlight"));
        }
        if (params.has("matches")) {
            reference_ = params.string("matches");
            references_.load(reference_, board.spec().resolution());
            image_ = references_.image(reference_);
            difference_ = params.string("pictures", failure_pictures);
            difference_ /= fmt::format("{}-switch-{}.png", reference_.stem().string(), index_ + 1);
        }
    }

    /// The files that it may write.
    std::vector<std::filesystem::path> outputs() {
        return {difference_, references_.may_update(reference_) ? reference_ : ""};
    }

    bool fleeting() const override { return true; }

    bool has_come(Emulator& emulator) override {
        if (index_ >= emulator.board().switch_count()) {
            return false;
        }
        const Screen screen = emulator.board().screen(index_);
        if (!drawing_) {
            if (!holds(screen, emulator.state())) {
                return false;
            }
            if ((!address_ && !name_) || lettering_ || !reference_.empty()) {
                return true;
            }
            drawing_ = foresee_drawing(emulator.board(), index_);
        }
        return screen.pixels == drawing_->pixels || emulator.now() >= drawing_->done ||
               emulator.scheduler().pace.paused;
    }

    bool suffices() const override { return drawing_.has_value(); }

    std::string give_up(const SaveState& last) override {
        const Board& board = last.hardware.board();
        if (index_ >= board.switch_count() ||
            (image_ && image_->resolution() != board.spec().resolution())) {
            return fmt::format("another kit, {}, has been opened", board.kit().name);
        }
        const Screen screen = board.screen(index_);
        std::vector<std::string> complaints = complaints_about(screen, last);
        if (reference_.empty() || screen.pixels == image_) {
            return join(complaints, "\n  and ");
        }
        if (!references_.may_update(reference_)) {
            const expect::Pixels pixels{image_->text_rows(), reference_.string()};
            complaints.push_back(pixels.complaint(index_, screen) + "\n" +
                                 pixels.illustrate(screen, difference_));
        } else if (complaints.empty()) {
            references_.update(reference_, screen.pixels);
        }
        return join(complaints, "\n  and ");
    }

private:
    bool holds(const Screen& screen, const SaveState& state) const {
        return (!address_ || screen.address == address_) &&
               (!name_ || state.screen_name(screen.address) == name_) &&
               (!backlight_ || backlight_->holds(screen)) &&
               (reference_.empty() || screen.pixels == image_) &&
               (!lettering_ || lettering_->holds(screen));
    }

    std::vector<std::string> complaints_about(const Screen& screen, const SaveState& last) const {
        // The traffic has addresses in hex, and requests have them in decimal.
        const auto place = [&](std::optional<int> address) {
            return address ? fmt::format("address {} (hex {})", *address,
                                         last.hardware.board().spec().address_text(*address))
                           : "no address";
        };
        std::vector<std::string> complaints;
        if (lettering_ && !lettering_->holds(screen)) {
            complaints.push_back(lettering_->complaint(index_, screen));
        }
        if (backlight_ && !backlight_->holds(screen)) {
            complaints.push_back(backlight_->complaint(index_, screen));
        }
        if (address_ && screen.address != address_) {
            complaints.push_back(fmt::format("switch {} shows {}, not {}", index_ + 1,
                                             place(screen.address), place(address_)));
        }
        if (const std::string name = last.screen_name(screen.address); name_ && name != name_) {
            complaints.push_back(
                fmt::format("switch {} shows {}, not '{}'{}", index_ + 1,
                            name.empty() ? place(screen.address) : "'" + name + "'", *name_,
                            doubt_about_name(last.screen_names())));
        }
        return complaints;
    }

    std::string doubt_about_name(const ScreenNames& known) const {
        const auto names = collect<std::string>(known, &ScreenNames::value_type::second);
        if (std::ranges::count(names, *name_) > 0) {
            return "";
        }
        return names.empty() ? "; names come from a project that vkit loaded, and end with an erase"
                             : "; no screen has that name" + did_you_mean(*name_, names);
    }

    int index_;
    std::optional<expect::Lettering> lettering_;
    std::optional<expect::Lighting> backlight_;
    std::optional<std::string> name_;
    std::optional<int> address_;

    References references_;
    std::filesystem::path reference_;
    /// Empty for a reference that has yet to be written.
    std::optional<Bitmap> image_;
    std::filesystem::path difference_;

    /// Set once an address has come, while its picture may still be on its way.
    std::optional<Drawing> drawing_;
};

}  // namespace

std::unique_ptr<Awaited> awaited_screen(Requester& requester, const Params& params) {
    auto awaited = std::make_unique<AwaitedScreen>(
        requester.ask([](Emulator& emulator) { return emulator.board(); }), params);
    if (params.has("matches")) {
        requester.with_emulator([&](Emulator& emulator) {
            for (const std::filesystem::path& path : awaited->outputs()) {
                emulator.check_output(path);
            }
        });
    }
    return awaited;
}

}  // namespace vkit
