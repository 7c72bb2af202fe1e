#include "cli/every_reading.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/printing.hpp"
#include "cli/private_folder.hpp"
#include "cli/reading_table.hpp"
#include "cli/trial.hpp"
#include "controllers/controller_spec.hpp"
#include "core/error.hpp"

namespace vkit {
namespace {

std::vector<ReadingRow> readings_to_try(Controller controller,
                                        const std::vector<std::string>& chosen) {
    std::vector<ReadingRow> rows(1);
    for (const SettingSpec& spec : spec_of(controller).settings) {
        if (!spec.reading) {
            continue;
        }
        for (const std::string& value : spec.reading->others) {
            ReadingRow& row = rows.emplace_back();
            row.setting = std::string(spec.name) + "=" + value;
            row.reading = &*spec.reading;
            if (excludes(chosen, row.setting)) {
                row.result = ReadingRow::Result::chosen;
            }
        }
    }
    return rows;
}

/// "run.vks" becomes "run.reboot-ack=no.vks". A device or a pipe serves every run.
void name_for_reading(std::optional<std::filesystem::path>& output, const std::string& setting) {
    if (output && is_regular_file(*output)) {
        output->replace_extension("." + setting + output->extension().string());
    }
}

/// The runs of one --every-reading, each from the same state.
class ReadingSeries {
public:
    ReadingSeries(const HostRun& run, const SessionArguments& arguments)
        : first_(run), arguments_(arguments), time_limit_(run.time_limit) {
        if (const auto& flash = run.session.emulator.flash; flash && is_regular_file(*flash)) {
            copy_file(*flash, flash_at_start());
        }
    }

    /// Fills in the row. The defaults come first: they alone use the user's files under their own
    /// names, and they show how long the command should take.
    HostOutcome attempt(ReadingRow& row) {
        const std::filesystem::path folder = folder_.path() / std::to_string(runs_++);
        create_directories(folder / "kits");
        const Trial trial{row.setting, folder / "kits"};
        HostRun run = row.reading == nullptr ? first_ : later_run(row.setting, folder);
        trial.enrol(run.session);
        run.variables = trial.variables();

        const WallTime start = WallClock::now();
        const HostOutcome outcome = run_host(run);
        row.cause = cause_of_failure(outcome, run);
        row.tried_on = trial.tried_on();
        row.result = !row.cause.empty()     ? ReadingRow::Result::failed
                     : row.tried_on.empty() ? ReadingRow::Result::not_tried
                                            : ReadingRow::Result::passed;
        time_limit_ = time_limit_.value_or(
            std::chrono::ceil<std::chrono::seconds>(30s + 5 * (WallClock::now() - start)));
        return outcome;
    }

private:
    std::filesystem::path flash_at_start() const { return folder_.path() / "start.flash"; }

    HostRun later_run(const std::string& setting, const std::filesystem::path& folder) const {
        HostRun run = first_;
        run.time_limit = time_limit_;
        EmulatorOptions& emulator = run.session.emulator;
        name_for_reading(emulator.vcd, setting);
        name_for_reading(emulator.record, setting);
        if (emulator.flash) {
            emulator.flash = folder / emulator.flash->filename().concat(".copy");
            if (exists(flash_at_start())) {
                copy_file(flash_at_start(), *emulator.flash);
            }
        }
        return run;
    }

    std::string cause_of_failure(const HostOutcome& outcome, const HostRun& run) const {
        if (outcome.timed_out) {
            return "stopped after " + format_duration(run.time_limit.value_or(Duration()));
        }
        if (outcome.status != exit_success) {
            return fmt::format("status {}", outcome.status);
        }
        return arguments_.verdict(outcome.warnings) == exit_success ? "" : "warnings";
    }

    const HostRun& first_;
    const SessionArguments& arguments_;
    std::optional<Duration> time_limit_;
    PrivateFolder folder_;
    int runs_ = 0;
};

/// Gives an exit status if the user broke the series off.
std::optional<int> run_series(ReadingSeries& series, std::vector<ReadingRow>& rows) {
    using enum ReadingRow::Result;
    const auto total = std::ranges::count(rows, not_run, &ReadingRow::result);
    int number = 0;
    for (ReadingRow& row : rows) {
        if (row.result == chosen) {
            continue;
        }
        print_message("vkit: run {} of {}: {}\n", ++number, total,
                      row.reading == nullptr ? "defaults" : row.setting);
        try {
            if (const HostOutcome outcome = series.attempt(row); outcome.interrupted) {
                row = {row.setting, row.reading};  // cut short, it shows nothing
                return outcome.status != exit_success ? outcome.status : exit_failure;
            }
        } catch (const std::exception& error) {
            if (row.reading == nullptr) {
                throw;
            }
            print_message("vkit: {}\n", error.what());
            row.result = failed;
            row.cause = "could not start";
        }
    }
    return std::nullopt;
}

}  // namespace

int try_every_reading(const HostRun& run, const SessionArguments& arguments) {
    const KitChoice& choice = run.session.emulator.choice;
    const Controller controller = load_contents(choice).board.kit().controller;
    std::vector<ReadingRow> rows = readings_to_try(controller, choice.settings);
    ReadingSeries series(run, arguments);
    const std::optional<int> broken_off = run_series(series, rows);
    print_output("{}", reading_table(rows, controller));

    const bool sound = std::ranges::all_of(rows, [](const ReadingRow& row) {
        return row.result == ReadingRow::Result::passed || row.result == ReadingRow::Result::chosen;
    });
    return broken_off.value_or(sound ? exit_success : exit_failure);
}

}  // namespace vkit
