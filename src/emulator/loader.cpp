#include "emulator/loader.hpp"

#include <fmt/core.h>

#include "core/error.hpp"
#include "project/sources.hpp"

namespace vkit {

Loader::Loader(SaveState& state, Timeline& timeline, const Captures& captures, Journal& journal,
               const std::optional<FlashFile>& flash, bool overwrite_flash)
    : state_(state),
      timeline_(timeline),
      captures_(captures),
      journal_(journal),
      flash_(flash),
      overwrite_flash_(overwrite_flash) {}

void Loader::check_may_replace(const Board& next, bool overwrite_flash) const {
    if (captures_.vcd && !same_wiring(state_.hardware.board(), next)) {
        throw InputError("the kit cannot change while --vcd traces its pins");
    }
    if (!flash_) {
        return;
    }
    flash_->check_fits(next);
    const bool nothing_to_lose = state_.origin == SaveState::Origin::loaded &&
                                 flash_->storage() == state_.contents->board.all_storage();
    if (!overwrite_flash && !overwrite_flash_ && !nothing_to_lose) {
        throw InputError(fmt::format(
            "that would replace the contents of the flash file {}; --overwrite-flash allows it",
            flash_->path().string()));
    }
}

void Loader::open(Contents contents, bool overwrite_flash) {
    check_may_replace(contents.board, overwrite_flash);
    FaultyBoard hardware = timeline_.present().hardware.restarted(contents.board);
    timeline_.restart({std::move(hardware), std::make_shared<Contents>(std::move(contents))});
    badly_edited_.reset();

    const KitChoice& choice = state_.contents->choice;
    const bool has_memory = state_.hardware.board().spec().last_address > 0;
    const std::string held = !choice.sources.empty() ? names_of(choice.sources)
                             : !has_memory  ? "its display dark, since it has no memory and no demo"
                             : choice.blank ? "blank memory"
                                            : "its demo";
    journal_.note(fmt::format("restarted {} with {}", state_.hardware.board().kit().name, held));
    report();
}

void Loader::open_for_scenario(std::shared_ptr<const Contents> contents, std::uint64_t seed,
                               const std::string& scenario) {
    FaultyBoard hardware(contents->board, seed);
    timeline_.restart({std::move(hardware), std::move(contents)});
    badly_edited_.reset();
    journal_.note(
        fmt::format("restarted {} to play {}", state_.hardware.board().kit().name, scenario));
}

void Loader::change_firmware(const std::string& name) {
    const SaveState& present = timeline_.present();
    const Board& board = present.hardware.board();
    const Controller controller = board.kit().controller;
    const std::string assignment = fmt::format("{}={}", firmware_setting, name);
    const Settings settings =
        make_settings(controller, {assignment}, changed_settings(board.settings(), controller));

    Contents contents = *state_.contents;
    contents.board = Board(board.kit(), settings, contents.board.all_storage());
    contents.choice.settings = changed_settings(settings, controller);
    contents.choice.settings.push_back(assignment);
    contents.choice.previous_settings.clear();

    SaveState fresh = present.restarted();
    fresh.hardware = present.hardware.restarted(Board(board.kit(), settings, board.all_storage()));
    fresh.contents = std::make_shared<Contents>(std::move(contents));
    timeline_.restart(std::move(fresh));
    const Board& restarted = state_.hardware.board();
    journal_.note(fmt::format("restarted {} with firmware {}", restarted.kit().name,
                              restarted.firmware().name));
}

void Loader::reload(Contents contents) {
    const Contents& last = *state_.contents;
    if (contents.choice != last.choice) {
        return;  // another project has been opened meanwhile
    }
    if (&contents.board.kit() != &last.board.kit() ||
        contents.board.all_storage() != last.board.all_storage()) {
        open(std::move(contents), false);
        return;
    }
    if (std::exchange(badly_edited_, std::nullopt) == contents.choice) {
        journal_.note(names_of(contents.choice.sources) + " is sound again");
    }
    state_.contents = std::make_shared<Contents>(std::move(contents));
}

void Loader::reload_failed(const KitChoice& choice, const std::string& problem) {
    if (choice == state_.contents->choice && problem != this->problem()) {
        badly_edited_ = choice;
        edit_problem_ = problem;
        journal_.error(problem + "\n  the project was not reloaded, and the kit runs on as it was");
    }
}

std::string Loader::problem() const {
    const KitChoice& choice = state_.contents->choice;
    if (badly_edited_ == choice) {
        return edit_problem_;
    }
    if (state_.origin != SaveState::Origin::kept_out || choice.sources.empty()) {
        return "";
    }
    return fmt::format(
        "{} was not loaded, because the flash file {} keeps its contents; --overwrite-flash "
        "replaces them",
        names_of(choice.sources), flash_->path().string());
}

void Loader::report() const {
    for (const Remark& remark : state_.contents->remarks) {
        journal_.note(remark.str());
    }
    if (const std::string text = problem(); !text.empty()) {
        journal_.error(text);
    }
}

}  // namespace vkit
