#include "session/terminal_log.hpp"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <mutex>
#include <utility>

#include "core/error.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"
#include "emulator/pacer.hpp"
#include "emulator/traffic_fold.hpp"

namespace vkit {

LogLevel parse_log_level(std::string_view name) {
    // In the order of LogLevel.
    const std::vector<std::string> names{"none", "warnings", "traffic", "all"};
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
        throw InputError("--log takes " + list_choices(names) + ", not '" + std::string(name) +
                         "'");
    }
    return static_cast<LogLevel>(found - names.begin());
}

struct TerminalLog::Printer {
    void run() {
        // Under heavy traffic this thread wakes by the clock, and not for every row.
        constexpr Duration rest = 10ms;
        const auto has_work = [&] { return closing || !lines.empty(); };
        std::vector<Line> batch;
        std::unique_lock lock(mutex);
        for (bool last = false; !last;) {
            asleep = true;
            if (held_since) {
                changed.wait_until(lock, fold_due(), has_work);
            } else {
                changed.wait(lock, has_work);
            }
            asleep = false;
            last = closing;
            batch.swap(lines);
            std::unique_lock reading_tables(wording);
            lock.unlock();
            put_into_words(batch);
            reading_tables.unlock();
            print(batch, last);
            waiting -= batch.size();
            batch.clear();
            lock.lock();
            changed.wait_for(lock, rest, [&] { return closing; });
        }
        done = true;
        changed.notify_all();
    }

    void print(const std::vector<Line>& batch, bool last) {
        for (const Line& line : batch) {
            const auto* row = std::get_if<TrafficRow>(&line);
            if (row == nullptr || !fold.continues(*row)) {
                print_fold();
                // Neither animation nor the log's own remarks end a run.
                if (row != nullptr && row->kind != TrafficRow::Kind::animation) {
                    fold.clear();
                }
            }
            if (row == nullptr) {
                text += std::get<std::string>(line) + '\n';
            } else if (folding && TrafficFold::folds(*row)) {
                hold(*row);
            } else if (row->kind == TrafficRow::Kind::error) {
                write_text();
                errors(printable("vkit: " + row->meaning + '\n'));
            } else {
                text += format_row(*row) + '\n';
            }
        }
        if (held_since && (last || WallClock::now() >= fold_due())) {
            print_fold();
        }
        write_text();
    }

    void write_text() { output(printable(std::exchange(text, {}))); }

    void hold(const TrafficRow& row) {
        const std::size_t known = fold.size();
        const bool is_new = fold.add(row) == known;
        holds_news = holds_news || is_new;
        latest_held = WallClock::now();
        held_since = held_since.value_or(latest_held);
    }

    /// A printed line cannot be counted up, so rows wait for a lull: a short one for what is new.
    WallTime fold_due() const {
        return holds_news ? std::min(latest_held + 50ms, held_since.value_or(latest_held) + 700ms)
                          : std::min(latest_held + 1s, held_since.value_or(latest_held) + 5s);
    }

    void print_fold() {
        for (const TrafficRow& row : fold.take()) {
            text += format_row(row) + '\n';
        }
        held_since.reset();
        holds_news = false;
    }

    bool folding = true;
    TrafficFold fold;
    std::optional<WallTime> held_since;
    WallTime latest_held;
    bool holds_news = false;
    std::string text;

    Writer output;
    Writer errors;
    std::atomic<std::size_t> waiting = 0;

    /// Held while events are put into words. It is locked after `mutex`.
    std::mutex wording;
    std::mutex mutex;
    std::condition_variable changed;
    std::vector<Line> lines;
    bool asleep = false;
    bool closing = false;
    bool done = false;
};

TerminalLog::TerminalLog(LogLevel level, Writer output, Writer errors)
    : level_(level), printer_(std::make_shared<Printer>()) {
    printer_->folding = level != LogLevel::all;
    printer_->output = std::move(output);
    printer_->errors = std::move(errors);
    thread_ = std::thread([printer = printer_] { printer->run(); });
}

TerminalLog::~TerminalLog() {
    own_up_to_drops();
    flush();
    std::unique_lock lock(printer_->mutex);
    printer_->closing = true;
    printer_->changed.notify_all();
    const bool done = printer_->changed.wait_for(lock, 1s, [&] { return printer_->done; });
    // The thread may outlive the tables that events point into, so it must be done with them.
    std::unique_lock reading_tables(printer_->wording);
    put_into_words(printer_->lines);
    reading_tables.unlock();
    lock.unlock();
    if (done) {
        thread_.join();
    } else {
        thread_.detach();
    }
}

bool TerminalLog::wants(TrafficRow::Kind kind) {
    using enum TrafficRow::Kind;
    const LogLevel needed = kind == error                     ? LogLevel::none
                            : kind == warning || kind == stop ? LogLevel::warnings
                                                              : LogLevel::traffic;
    if (level_ < needed || (kind == animation && !wants_animation())) {
        return false;
    }
    // Half of the room is kept for what matters most.
    const std::size_t room = needed == LogLevel::traffic ? capacity / 2 : capacity;
    if (gathered_.size() + printer_->waiting >= room) {
        ++dropped_;
        return false;
    }
    return true;
}

bool TerminalLog::wants_animation() {
    constexpr int longest_run = 12;
    if (level_ == LogLevel::all) {
        return true;
    }
    if (animation_run_ == longest_run && printer_->waiting < capacity / 2) {
        print("             ...       the animation goes on; --log all shows every report");
    }
    animation_run_ = std::min(animation_run_, longest_run) + 1;
    return animation_run_ <= longest_run;
}

void TerminalLog::on_row(const SharedRow& row) {
    if (row->kind != TrafficRow::Kind::animation && !TrafficFold::folds(*row)) {
        animation_run_ = 0;
    }
    own_up_to_drops();
    gathered_.emplace_back(*row);
}

/// Words are left to the printer, so that they do not delay the kit's answer.
bool TerminalLog::take_event(const Event& event, bool from_window) {
    if (animation_run_ > 0 && kind_of(event) != TrafficRow::Kind::animation) {
        return false;  // only the row tells whether it ends the run
    }
    own_up_to_drops();
    gathered_.emplace_back(UnwordedRow{event, from_window});
    return true;
}

void TerminalLog::put_into_words(std::vector<Line>& lines) {
    for (Line& line : lines) {
        if (const auto* row = std::get_if<UnwordedRow>(&line)) {
            line = row_of(row->event, row->from_window);
        }
    }
}

void TerminalLog::print(std::string line) {
    gathered_.emplace_back(std::move(line));
}

void TerminalLog::own_up_to_drops() {
    if (dropped_ > 0) {
        print("             ...       " + std::to_string(std::exchange(dropped_, 0)) +
              " lines were dropped, because the log could not keep up");
    }
}

void TerminalLog::flush() {
    if (gathered_.empty()) {
        return;
    }
    printer_->waiting += gathered_.size();
    std::unique_lock lock(printer_->mutex);
    std::ranges::move(gathered_, std::back_inserter(printer_->lines));
    const bool asleep = printer_->asleep;
    lock.unlock();
    gathered_.clear();
    if (asleep) {
        printer_->changed.notify_all();
    }
}

}  // namespace vkit
