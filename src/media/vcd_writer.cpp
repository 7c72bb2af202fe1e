#include "media/vcd_writer.hpp"

#include <algorithm>
#include <charconv>
#include <sstream>
#include <utility>

#include "core/error.hpp"
#include "core/names.hpp"

namespace vkit {
namespace {

std::string group_name(SignalGroup group) {
    constexpr const char* names[] = {"uart", "flash", "spi", "lcd", "leds", "contacts"};
    return names[static_cast<int>(group)];
}

[[noreturn]] void refuse_signal(const std::string& word, const std::vector<Signal>& signals) {
    std::vector<std::string> groups;
    std::vector<std::string> names;
    for (const Signal& signal : signals) {
        if (std::ranges::count(groups, group_name(signal.group)) == 0) {
            groups.push_back(group_name(signal.group));
        }
        names.push_back(signal.name);
    }
    const std::string choices =
        "\n  groups: " + join(groups, ", ") + "\n  signals: " + join(names, ", ");
    names.insert(names.end(), groups.begin(), groups.end());
    throw InputError("this kit has no signal or group '" + word + "'" + did_you_mean(word, names) +
                     choices);
}

/// A level, and the wire's code. That is letters only: some readers take a code that starts with #
/// or $ for a time or a keyword.
std::string level_line(bool level, std::size_t wire) {
    std::string line = level ? "1" : "0";
    do {
        line += static_cast<char>('A' + wire % 26);
        wire /= 26;
    } while (wire > 0);
    return line + '\n';
}

std::vector<std::string> level_lines(const std::vector<Signal>& signals,
                                     const std::vector<bool>& chosen) {
    std::vector<std::string> lines(signals.size());
    for (std::size_t i = 0; i < signals.size(); ++i) {
        lines[i] = chosen[i] ? level_line(signals[i].level, i) : "";
    }
    return lines;
}

}  // namespace

std::vector<bool> choose_signals(const std::vector<Signal>& signals,
                                 const std::vector<std::string>& choice) {
    std::string list = lower_case(join(choice, " "));
    std::ranges::replace(list, ',', ' ');
    std::vector<bool> chosen(signals.size(), list.find_first_not_of(' ') == std::string::npos);
    std::istringstream words(list);
    for (std::string word; words >> word;) {
        bool known = false;
        for (std::size_t i = 0; i < signals.size(); ++i) {
            if (word == "all" || word == lower_case(signals[i].name) ||
                word == group_name(signals[i].group)) {
                chosen[i] = known = true;
            }
        }
        if (!known) {
            refuse_signal(word, signals);
        }
    }
    return chosen;
}

VcdWriter::VcdWriter(const std::filesystem::path& path, const std::vector<Signal>& signals,
                     const std::vector<std::string>& choice, Time now)
    : lines_(level_lines(signals, choose_signals(signals, choice))),
      jump_line_(std::ranges::count(lines_, "") == 0 ? level_line(false, signals.size()) : ""),
      file_(path),
      written_(now) {
    for (std::size_t i = 0; i < signals.size(); ++i) {
        if (!lines_[i].empty()) {
            probes_.add(signals[i].group);
        }
    }
    write_header(signals);
}

void VcdWriter::write_header(const std::vector<Signal>& signals) {
    std::string text = "$version vkit $end\n$timescale 1 ns $end\n$scope module kit $end\n";
    const auto declare = [&](const std::string& line, const std::string& name) {
        if (!line.empty()) {
            text += "$var wire 1 " + line.substr(1, line.size() - 2) + " " + name + " $end\n";
        }
    };
    for (std::size_t i = 0; i < signals.size(); ++i) {
        declare(lines_[i], signals[i].name);
    }
    declare(jump_line_, "jump");
    text += "$upscope $end\n$enddefinitions $end\n#" + std::to_string(written_.count()) + "\n";
    file_.write(text + "$dumpvars\n" + join(lines_, "") + jump_line_ + "$end\n");
    file_.flush();
}

void VcdWriter::on_edge(const Edge& edge) {
    const auto index = static_cast<std::size_t>(edge.signal);
    if (index < lines_.size() && !lines_[index].empty() && error_.empty()) {
        waiting_.push({edge.time + offset_, arrivals_++, edge.signal, edge.level});
        write_until(edge.time + offset_ - edge_skew);
    }
}

void VcdWriter::jump(Time from, Time to, const std::vector<Signal>& signals) {
    // A transfer that was under way is drawn to its end.
    write_until(never);
    write_time(from + offset_);
    offset_ = written_ - to;
    mark_jump(from, to);
    for (std::size_t i = 0; i < std::min(signals.size(), lines_.size()); ++i) {
        write_level(written_, lines_[i], signals[i].level);
    }
}

void VcdWriter::mark_jump(Time from, Time to) {
    constexpr std::size_t most_listed = 10'000;
    // Two changes of the wire at one instant would cancel out.
    if (!latest_jumps_.empty() && latest_jumps_.back().place == written_) {
        latest_jumps_.back().to = to;
        return;
    }
    write_level(written_, jump_line_, jump_line_.starts_with('0'));
    latest_jumps_.push_back({written_, from, to});
    if (latest_jumps_.size() > most_listed) {
        latest_jumps_.pop_front();
    }
}

void VcdWriter::flush(Time now) {
    write_until(now + offset_ - edge_skew);
    if (!error_.empty()) {
        throw Failure(error_);
    }
    file_.flush();
}

void VcdWriter::close(Time now) {
    write_until(never);
    write_time(now + offset_);
    // These come last, because sigrok loses the changes that follow a comment.
    for (const Jump& jump : latest_jumps_) {
        write("$comment at " + format_duration(jump.place) + " virtual time jumps from " +
              format_duration(jump.from) + " to " + format_duration(jump.to) + " $end\n");
    }
    flush(now);
    file_.close();
}

void VcdWriter::write_until(Time limit) {
    for (; !waiting_.empty() && waiting_.top().time <= limit; waiting_.pop()) {
        const Change& change = waiting_.top();
        write_level(change.time, lines_[change.signal], change.level);
    }
}

void VcdWriter::write_level(Time time, std::string& line, bool level) {
    const char digit = level ? '1' : '0';
    if (!line.empty() && std::exchange(line[0], digit) != digit) {
        write_time(time);
        write(line);
    }
}

void VcdWriter::write_time(Time time) {
    if (time > written_) {
        written_ = time;
        char line[24] = "#";
        char* const end = std::to_chars(line + 1, std::end(line) - 1, time.count()).ptr;
        *end = '\n';
        write({line, end + 1});
    }
}

void VcdWriter::write(std::string_view text) {
    try {
        if (error_.empty()) {
            file_.write(text);
        }
    } catch (const Failure& failure) {
        error_ = failure.what();
    }
}

}  // namespace vkit
