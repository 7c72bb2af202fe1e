#include "bench/recorder.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>

#include "bench/recorder_lines.hpp"
#include "core/error.hpp"
#include "core/names.hpp"

namespace vkit {
namespace {

/// A pause this long in what the kit sends starts a new line.
constexpr Duration gap_between_expects = 3ms;
constexpr std::size_t most_bytes_in_an_expect = 1024;
constexpr std::size_t most_remarks_on_a_line = 6;
constexpr Duration replay_patience = 1s;

std::string with_comment(std::string line, std::string comment) {
    if (!comment.empty()) {
        constexpr std::size_t comment_column = 32;
        std::ranges::replace_if(comment, [](char c) { return c < ' ' || c > '~'; }, '?');
        line.resize(std::max(line.size() + 2, comment_column), ' ');
        line += "# " + comment;
    }
    return line + "\n";
}

std::string remark_on(const Event& event) {
    if (const auto* command = event.as<CommandRead>()) {
        return command->meaning();
    }
    if (const auto* report = event.as<Report>()) {
        return report->meaning.str();
    }
    const auto* note = event.as<Note>();
    return note != nullptr ? note->text.str() : "";
}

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

Recorder::Recorder(const std::filesystem::path& path, const Rig& rig) {
    if (!rig.fresh()) {
        throw Failure("a recording must start at power-up");
    }
    file_ = std::make_shared<File>(path);
    write("# Recorded by vkit. Replay it with: vkit test FILE\nversion 2\n");
    begin_part(rig);
    flush();
}

const std::filesystem::path& Recorder::path() const {
    return file_->path();
}

void Recorder::on_event(const Event& event) {
    Progress& heard = progress_;
    if (!heard.following || event.as<ByteReceived>() != nullptr) {
        return;
    }
    const bool pause = !heard.bytes.empty() && event.time - heard.last_byte > gap_between_expects;
    if (pause || heard.bytes.size() >= most_bytes_in_an_expect ||
        heard.warnings.size() >= most_remarks_on_a_line) {
        write_heard();
    }
    if (const auto* sent = event.as<ByteSent>()) {
        heard.bytes.push_back(sent->value);
        heard.last_byte = event.time;
    } else if (const auto* warning = event.as<Warning>()) {
        // Those come from the real port, which a replay does not have.
        if (!concerns_port(warning->code)) {
            heard.warnings.emplace_back(event.time, *warning);
        }
    } else if (heard.meanings.size() <= most_remarks_on_a_line) {
        if (std::string remark = remark_on(event); !remark.empty()) {
            const bool room = heard.meanings.size() < most_remarks_on_a_line;
            heard.meanings.push_back(room ? std::move(remark) : "...");
        }
    }
}

void Recorder::on_input(const Rig& rig, const Input& input) {
    if (following()) {
        catch_up(rig);
        write(recording::input_lines(input));
    }
}

void Recorder::snapshot(const Rig& rig, const std::string& name) {
    if (following()) {
        catch_up(rig);
        write("snapshot " + recording::quote(name) + "\n");
        progress_.snapshots[name] = rig.now();
    }
}

void Recorder::restore(const Rig& rig, const std::string& name) {
    const auto snapshot = progress_.snapshots.find(name);
    if (!following() || snapshot == progress_.snapshots.end()) {
        break_off(rig);
        return;
    }
    catch_up(rig);
    write("restore " + recording::quote(name) + "\n");
    progress_.clock = snapshot->second;
    progress_.meanings.clear();
}

Recorder::Mark Recorder::mark() const {
    Mark mark;
    mark.file_ = file_;
    mark.progress_ = progress_;
    return mark;
}

void Recorder::rewind(const Rig& rig, const Mark& mark) {
    if (mark.file_.lock() != file_ || mark.progress_.size > file_->size()) {
        break_off(rig);
        return;
    }
    // The file is cut at the next write, so that a person can wind to and fro until then.
    progress_ = mark.progress_;
}

void Recorder::replace(const Rig& rig, const Rig& next) {
    if (next.fresh()) {
        end_part(rig);
        begin_part(next);
    } else {
        break_off(rig);
    }
}

void Recorder::flush() {
    file_->flush();
}

void Recorder::finish(const Rig& rig) {
    end_part(rig);
    write("");
    flush();
}

void Recorder::begin_part(const Rig& rig) {
    progress_ = {.size = progress_.size, .following = true};
    write("\n" + recording::setup_lines(rig));
}

void Recorder::end_part(const Rig& rig) {
    if (following()) {
        catch_up(rig);
        write("\nsilence 0s\nwarning none\n" + recording::panel_lines(rig.board()));
        progress_.following = false;
    }
}

void Recorder::break_off(const Rig& rig) {
    if (following()) {
        end_part(rig);
        write("# Here the kit went back to a moment that this recording does not hold.\n");
    }
}

void Recorder::write_heard() {
    Progress& heard = progress_;
    if (!heard.bytes.empty()) {
        write(with_comment("expect " + format_bytes(heard.bytes) + time_limit(heard.last_byte),
                           join(heard.meanings, "; ")));
        heard.bytes.clear();
        heard.meanings.clear();
    }
    for (const auto& [time, warning] : heard.warnings) {
        write(with_comment("warning " + std::string(name_of(warning.code)) + time_limit(time),
                           warning.message()));
    }
    heard.warnings.clear();
}

void Recorder::catch_up(const Rig& rig) {
    write_heard();
    if (std::exchange(progress_.clock, rig.now()) != rig.now()) {
        write("at " + format_duration(rig.now()) + "\n");
    }
}

/// What a check must add to wait until `due`, where the replay's clock then stands.
std::string Recorder::time_limit(Time due) {
    const Duration wait = due - progress_.clock;
    progress_.clock = std::max(progress_.clock, due);
    return wait > replay_patience
               ? " within " + format_duration(std::chrono::ceil<std::chrono::seconds>(wait))
               : "";
}

void Recorder::write(const std::string& text) {
    file_->write(progress_.size, text);
    progress_.size += text.size();
}

}  // namespace vkit
