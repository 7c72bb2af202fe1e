#include "emulator/recorder.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>

#include "core/error.hpp"
#include "core/names.hpp"
#include "core/traffic_row.hpp"
#include "emulator/recorder_lines.hpp"
#include "emulator/scenario_output.hpp"

namespace vkit {
namespace {

/// A pause this long in what the kit sends starts a new line.
constexpr Duration gap_between_expects = 3ms;
constexpr std::size_t most_bytes_in_an_expect = 1024;
constexpr std::size_t most_remarks_on_a_line = 6;
constexpr Duration replay_patience = 1s;

}  // namespace

/// Remembers its first error, because most writes happen deep inside a run of the board.
class Recorder::File {
public:
    explicit File(const std::filesystem::path& path)
        : path_(path), stream_(path, std::ios::binary | std::ios::trunc) {
        note_error();
    }

    const std::filesystem::path& path() const { return path_; }
    std::uintmax_t size() const { return size_; }

    /// Cuts off whatever lies beyond `offset` first.
    void write(std::uintmax_t offset, const std::string& text) {
        if (offset != size_ && !error_ && stream_.seekp(static_cast<std::streamoff>(offset))) {
            std::filesystem::resize_file(path_, offset, error_);
        }
        stream_ << text;
        size_ = offset + text.size();
        note_error();
    }

    void flush() {
        stream_.flush();
        note_error();
        if (error_) {
            throw Failure("cannot write the recording " + path_.string() + ": " + error_.message());
        }
    }

private:
    void note_error() {
        if (!stream_ && !error_) {
            error_.assign(errno != 0 ? errno : EIO, std::generic_category());
        }
    }

    std::filesystem::path path_;
    std::ofstream stream_;
    std::uintmax_t size_ = 0;
    std::error_code error_;
};

Recorder::Recorder(const std::filesystem::path& path, const FaultyBoard& hardware) {
    if (!hardware.fresh()) {
        throw Failure("a recording must start at power-up");
    }
    file_ = std::make_shared<File>(path);
    write(recording::heading("Recorded"));
    begin_part(hardware);
    flush();
}

Recorder::Recorder(ScenarioOutput& output, const FaultyBoard& hardware) : output_(&output) {
    begin_part(hardware);
}

const std::filesystem::path& Recorder::path() const {
    return file_->path();
}

void Recorder::on_event(const Event& event) {
    Mark& heard = mark_;
    if (!heard.following || event.as<ByteReceived>() != nullptr) {
        return;
    }
    const bool pause = !heard.bytes.empty() && event.time - heard.last_byte > gap_between_expects;
    if (pause || heard.bytes.size() >= most_bytes_in_an_expect ||
        heard.warnings.size() >= most_remarks_on_a_line) {
        write_heard();
    }
    heard.last_event = event.time;
    if (const auto* report = event.as<Report>();
        report != nullptr && report->kind == Report::Kind::animation) {
        heard.animation_alone = heard.animation_alone || heard.meanings.empty();
        ++heard.animation_reports;
    } else if (event.as<ByteSent>() == nullptr) {
        heard.animation_alone = false;
    }
    if (const auto* sent = event.as<ByteSent>()) {
        heard.bytes.push_back(sent->value);
        heard.last_byte = event.time;
    } else if (const auto* warning = event.as<Warning>()) {
        // Those come from the real port, which a replay does not have.
        if (!concerns_port(warning->code)) {
            heard.warnings.emplace_back(event.time, *warning);
        }
    } else if (event.as<Reply>() == nullptr && event.as<ByteIgnored>() == nullptr &&
               heard.meanings.size() <= most_remarks_on_a_line) {
        if (std::string remark = row_of(event).meaning; !remark.empty()) {
            const bool room = heard.meanings.size() < most_remarks_on_a_line;
            heard.meanings.push_back(room ? std::move(remark) : "...");
        }
    }
}

void Recorder::on_input(const FaultyBoard& hardware, const Input& input) {
    if (following()) {
        catch_up(hardware);
        write(recording::input_lines(input));
    }
}

bool Recorder::quiet_at(Time now) const {
    return now - mark_.last_event > gap_between_expects;
}

void Recorder::check_switch(const FaultyBoard& hardware, int index, bool picture, bool backlight) {
    write_heard();
    std::string lines = at_line(hardware);
    lines += picture ? recording::screen_lines(hardware.board(), index, output_) : "";
    lines += backlight ? recording::backlight_line(hardware.board(), index) : "";
    output_->add_routine(lines, hardware.now(), 0, picture ? 1 : 0);
}

void Recorder::snapshot(const FaultyBoard& hardware, const std::string& name) {
    if (following()) {
        catch_up(hardware);
        write("snapshot " + recording::quote(name) + "\n");
        mark_.snapshots[name] = hardware.now();
    }
}

void Recorder::restore(const FaultyBoard& hardware, const std::string& name) {
    const auto snapshot = mark_.snapshots.find(name);
    if (!following() || snapshot == mark_.snapshots.end()) {
        break_off(hardware);
        return;
    }
    catch_up(hardware);
    write("restore " + recording::quote(name) + "\n");
    mark_.clock = snapshot->second;
    mark_.meanings.clear();
}

void Recorder::rewind(const FaultyBoard& hardware, const Mark& mark) {
    if (mark.file.lock() != file_ || mark.size > file_->size()) {
        break_off(hardware);
        return;
    }
    // The file is cut at the next write, so that a person can wind to and fro until then.
    mark_ = mark;
}

void Recorder::replace(const FaultyBoard& hardware, const FaultyBoard& next) {
    if (next.fresh()) {
        end_part(hardware);
        begin_part(next);
    } else {
        break_off(hardware);
    }
}

void Recorder::flush() {
    if (file_) {
        file_->flush();
    }
}

void Recorder::finish(const FaultyBoard& hardware) {
    end_part(hardware);
    write("");
    flush();
}

void Recorder::begin_part(const FaultyBoard& hardware) {
    mark_ = {.file = file_, .size = mark_.size, .following = true};
    const std::string memory = recording::memory_lines(hardware.board());
    write("\n" + recording::setup_lines(
                     hardware, output_ != nullptr ? output_->fold_memory(memory) : memory));
}

void Recorder::end_part(const FaultyBoard& hardware) {
    if (following()) {
        catch_up(hardware);
        write("\nsilence 0s\nwarning none\n" + recording::panel_lines(hardware.board(), output_));
        mark_.following = false;
    }
}

void Recorder::break_off(const FaultyBoard& hardware) {
    if (following()) {
        end_part(hardware);
        write("# Here the kit went back to a moment that this recording does not hold.\n");
    }
}

void Recorder::write_heard() {
    Mark& heard = mark_;
    if (!heard.bytes.empty()) {
        const std::string line = recording::with_comment(
            "expect " + format_bytes(heard.bytes) + byte_timing(heard.last_byte),
            join(heard.meanings, "; "));
        const int reports = std::exchange(heard.animation_reports, 0);
        if (output_ != nullptr && heard.animation_alone) {
            output_->add_routine(line, heard.last_byte, reports, 0);
        } else {
            write(line);
        }
        heard.bytes.clear();
        heard.meanings.clear();
    }
    for (const auto& [time, warning] : heard.warnings) {
        write(recording::with_comment(
            "warning " + std::string(name_of(warning.code)) + time_limit(time), warning.message()));
    }
    heard.warnings.clear();
}

void Recorder::catch_up(const FaultyBoard& hardware) {
    write_heard();
    if (const std::string line = at_line(hardware); !line.empty()) {
        write(line);
    }
}

std::string Recorder::at_line(const FaultyBoard& hardware) {
    const bool behind = std::exchange(mark_.clock, hardware.now()) != hardware.now();
    return behind ? "at " + format_duration(hardware.now()) + "\n" : "";
}

/// A saved test holds the kit to its timing, to the millisecond. A short wait only may not grow.
std::string Recorder::byte_timing(Time due) {
    using std::chrono::milliseconds;
    constexpr Duration worth_waiting_for = 10ms;
    const Duration wait = due - mark_.clock;
    std::string limit = time_limit(due);
    if (output_ == nullptr) {
        return limit;
    }
    const Duration least = std::chrono::floor<milliseconds>(std::max(wait, 0ns));
    return (least < worth_waiting_for ? "" : " after " + format_duration(least)) + " within " +
           format_duration(least + 1ms);
}

/// What a check must add to wait until `due`, where the replay's clock then stands.
std::string Recorder::time_limit(Time due) {
    const Duration wait = due - mark_.clock;
    mark_.clock = std::max(mark_.clock, due);
    return wait > replay_patience
               ? " within " + format_duration(std::chrono::ceil<std::chrono::seconds>(wait))
               : "";
}

void Recorder::write(const std::string& text) {
    if (output_ != nullptr) {
        output_->add(text);
        return;
    }
    file_->write(mark_.size, text);
    mark_.size += text.size();
}

}  // namespace vkit
