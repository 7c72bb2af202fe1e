#include "session/terminal_log.hpp"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <mutex>
#include <utility>

#include "core/error.hpp"
#include "core/names.hpp"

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
        std::unique_lock lock(mutex);
        while (!closing || !lines.empty()) {
            asleep = true;
            changed.wait(lock, [&] { return closing || !lines.empty(); });
            asleep = false;
            const std::vector<Line> batch = std::exchange(lines, {});
            lock.unlock();
            print(batch);
            waiting -= batch.size();
            lock.lock();
            changed.wait_for(lock, rest, [&] { return closing; });
        }
        done = true;
        changed.notify_all();
    }

    void print(const std::vector<Line>& batch) const {
        std::string text;
        for (const Line& line : batch) {
            const auto* row = std::get_if<TrafficRow>(&line);
            if (row != nullptr && row->kind == TrafficRow::Kind::error) {
                output(std::exchange(text, {}));
                errors("vkit: " + row->meaning + '\n');
            } else {
                text += (row != nullptr ? format_row(*row) : std::get<std::string>(line)) + '\n';
            }
        }
        output(text);
    }

    Writer output;
    Writer errors;
    std::atomic<std::size_t> waiting = 0;

    std::mutex mutex;
    std::condition_variable changed;
    std::vector<Line> lines;
    bool asleep = false;
    bool closing = false;
    bool done = false;
};

TerminalLog::TerminalLog(LogLevel level, Writer output, Writer errors)
    : level_(level), printer_(std::make_shared<Printer>()) {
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
    lock.unlock();
    if (done) {
        thread_.join();
    } else {
        thread_.detach();
    }
}

bool TerminalLog::wants(TrafficRow::Kind kind) {
    using enum TrafficRow::Kind;
    const LogLevel needed = kind == error     ? LogLevel::none
                            : kind == warning ? LogLevel::warnings
                                              : LogLevel::traffic;
    if (level_ < needed || (kind == animation && !wants_animation())) {
        return false;
    }
    if (kind != animation) {
        animation_run_ = 0;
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

void TerminalLog::on_row(const TrafficRow& row) {
    own_up_to_drops();
    gathered_.emplace_back(row);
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
