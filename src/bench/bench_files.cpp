// What a bench is loaded with, and the files that it writes.
#include <fmt/core.h>

#include "bench/bench.hpp"
#include "core/error.hpp"
#include "project/sources.hpp"

namespace vkit {

Bench::Bench(const BenchOptions& options, Cable& cable)
    : Bench(options, cable, load_contents(options.choice)) {}

Bench::Bench(const BenchOptions& options, Cable& cable, Contents contents)
    : options_(options), cable_(cable), rig_(contents.board), pace_(options.pace) {
    adopt(contents);
    Board& loaded = contents.board;
    if (options.flash) {
        flash_ = FlashFile::open(*options.flash, Board(loaded.kit(), loaded.settings()));
    }
    if (flash_ && !options.overwrite_flash) {
        flash_is_ours_ = false;
        if (flash_->storage() != compiled_) {
            screen_names_ = std::make_shared<ScreenNames>();
            project_error_ = choice_.sources.empty()
                                 ? ""
                                 : fmt::format(
                                       "{} was not loaded, because the flash file {} keeps "
                                       "its contents; --overwrite-flash replaces them",
                                       names_of(choice_.sources), options.flash->string());
        }
        loaded = Board(loaded.kit(), loaded.settings(), flash_->storage());
    }
    if (options.vcd) {
        choose_signals(loaded.signals(), options.vcd_signals);
    }
    rig_ = Rig(std::move(loaded), options.seed);
    for (const Fault& fault : options.faults) {
        rig_.check(fault);
    }
    keep_copy();
}

void Bench::open_files() {
    if (options_.flash && !flash_) {
        flash_ = FlashFile::create(*options_.flash, board());
    }
    if (options_.vcd) {
        check_output(*options_.vcd);
        vcd_.emplace(*options_.vcd, board().signals(), options_.vcd_signals);
    }
    for (const Fault& fault : options_.faults) {
        apply(fault);
    }
    if (options_.record) {
        start_recording(*options_.record);
    }
    for (const Remark& remark : remarks_) {
        note(remark.str());
    }
    if (!project_error_.empty()) {
        journal_.add(now(), TrafficRow::Kind::error, project_error_);
    }
}

void Bench::finish() {
    if (present_) {
        show(*std::exchange(present_, std::nullopt));
    }
    write_out(true);
    try {
        if (flash_) {
            flash_->sync();
        }
    } catch (const Failure& failure) {
        fail(failure.what());
    }
    journal_.flush_listeners();
}

/// A file that fails is given up, and the other goes on.
void Bench::write_out(bool closing) {
    const auto attempt = [&](auto& file, auto write) {
        try {
            if (file) {
                write(*file);
            }
        } catch (const Failure& failure) {
            fail(failure.what());
            file.reset();
        }
    };
    attempt(vcd_, [&](VcdWriter& vcd) { closing ? vcd.close(now()) : vcd.flush(now()); });
    attempt(recorder_, [&](Recorder& file) { closing ? file.finish(rig_) : file.flush(); });
}

void Bench::check_output(const std::filesystem::path& path) const {
    const auto refuse_if_same = [&](const std::filesystem::path& used, const char* use) {
        std::error_code missing;
        if (std::filesystem::is_regular_file(path, missing) &&
            std::filesystem::equivalent(path, used, missing)) {
            throw InputError(fmt::format("cannot write to {}: it is {}", path.string(), use));
        }
    };
    refuse_if_same(options_.flash.value_or(""), "the flash file");
    refuse_if_same(vcd_ ? *options_.vcd : "", "the trace");
    refuse_if_same(recorder_ ? recording_ : "", "the recording");
    for (const std::filesystem::path& source : sources_) {
        refuse_if_same(source, "part of the project");
    }
}

// Contents.

void Bench::adopt(Contents& contents) {
    choice_ = contents.choice;
    sources_ = std::move(contents.sources);
    screen_names_ = std::make_shared<ScreenNames>(std::move(contents.screen_names));
    remarks_ = std::move(contents.remarks);
    compiled_ = contents.board.all_storage();
    project_error_.clear();
}

std::string Bench::screen_name(int address) const {
    const auto found = screen_names_->find(address);
    return found != screen_names_->end() ? found->second : "";
}

/// With those of the faults in force that suit it.
Rig Bench::rig_for(Board next) const {
    Rig rig(std::move(next), rig_.seed());
    Observer nobody;
    for (const Fault& fault : rig_.faults()) {
        try {
            rig.apply(fault, nobody);
        } catch (const InputError&) {
            continue;
        }
    }
    return rig;
}

void Bench::open(Contents contents, bool overwrite_flash) {
    const Board& next = contents.board;
    const bool same_wiring = next.kit().controller == board().kit().controller &&
                             next.unit_count() == board().unit_count();
    if (vcd_ && !same_wiring) {
        throw InputError("the kit cannot change while --vcd traces its pins");
    }
    if (flash_) {
        flash_->check_fits(next);
        const bool nothing_to_lose = flash_is_ours_ && flash_->storage() == compiled_;
        if (!overwrite_flash && !options_.overwrite_flash && !nothing_to_lose) {
            throw InputError(
                fmt::format("that would replace the contents of the flash file {}; "
                            "--overwrite-flash allows it",
                            flash_->path().string()));
        }
        flash_is_ours_ = true;
    }
    if (!same_wiring) {
        snapshots_.clear();
    }

    stay_in_the_past();
    adopt(contents);
    Rig fresh = rig_for(std::move(contents.board));
    if (recorder_) {
        recorder_->replace(rig_, fresh);
    }
    replace_rig(std::move(fresh));
    const std::string held = !choice_.sources.empty() ? names_of(choice_.sources)
                             : choice_.blank          ? "blank memory"
                                                      : "its demo";
    note(fmt::format("restarted {} with {}", board().kit().name, held));
    for (const Remark& remark : remarks_) {
        note(remark.str());
    }
}

void Bench::reload(Contents contents) {
    if (contents.choice != choice_) {
        return;  // another project has been opened meanwhile
    }
    if (&contents.board.kit() != &board().kit() || contents.board.all_storage() != compiled_) {
        open(std::move(contents), false);
    } else if (!flash_ || flash_is_ours_ || flash_->storage() == compiled_) {
        if (!project_error_.empty()) {
            note(names_of(choice_.sources) + " is sound again");
        }
        adopt(contents);
    }
}

void Bench::reload_failed(const KitChoice& choice, const std::string& problem) {
    if (choice == choice_ && std::exchange(project_error_, problem) != problem) {
        journal_.add(now(), TrafficRow::Kind::error,
                     problem + "\n  the project was not reloaded, and the kit runs on as it was");
    }
}

// Recording.

void Bench::start_recording(const std::filesystem::path& path) {
    if (recorder_) {
        throw InputError("the kit is already being recorded, to " + recording_.string());
    }
    check_output(path);
    const bool fresh = rig_.fresh();
    Rig start = fresh ? rig_ : rig_.restarted();
    recorder_.emplace(path, start);
    recording_ = path;
    replace_rig(std::move(start));
    note("recording to " + path.string() + (fresh ? "" : "; the kit restarts, as a replay will"));
}

void Bench::stop_recording() {
    if (!recorder_) {
        throw InputError("the kit is not being recorded");
    }
    Recorder recorder = *std::exchange(recorder_, std::nullopt);
    if (present_) {
        history_.wind_back(recorder, *present_, now());
    }
    recorder.finish(rig_);
    note("recorded " + recording_.string());
}

}  // namespace vkit
