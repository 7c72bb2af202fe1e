#include "media/vcd_writer.hpp"

#include <algorithm>
#include <sstream>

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

/// Letters only: some readers take a code that starts with # or $ for a time or a keyword.
std::string wire_code(std::size_t index) {
    std::string code;
    do {
        code += static_cast<char>('A' + index % 26);
        index /= 26;
    } while (index > 0);
    return code;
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
    : wires_(wires_for(signals, choose_signals(signals, choice))),
      jump_wire_{std::ranges::count(wires_, "", &Wire::code) == 0 ? wire_code(signals.size()) : ""},
      file_(path),
      written_(now) {
    for (std::size_t i = 0; i < signals.size(); ++i) {
        if (!wires_[i].code.empty()) {
            probes_.add(signals[i].group);
        }
    }
    write_header(signals);
}

std::vector<VcdWriter::Wire> VcdWriter::wires_for(const std::vector<Signal>& signals,
                                                  const std::vector<bool>& chosen) {
    std::vector<Wire> wires;
    wires.reserve(signals.size());
    for (std::size_t i = 0; i < signals.size(); ++i) {
        wires.push_back({chosen[i] ? wire_code(i) : "", signals[i].level});
    }
    return wires;
}

void VcdWriter::write_header(const std::vector<Signal>& signals) {
    std::string text = "$version vkit $end\n$timescale 1 ns $end\n$scope module kit $end\n";
    std::string levels;
    const auto declare = [&](const Wire& wire, const std::string& name) {
        if (!wire.code.empty()) {
            text += "$var wire 1 " + wire.code + " " + name + " $end\n";
            levels += (wire.level ? "1" : "0") + wire.code + "\n";
        }
    };
    for (std::size_t i = 0; i < signals.size(); ++i) {
        declare(wires_[i], signals[i].name);
    }
    declare(jump_wire_, "jump");
    text += "$upscope $end\n$enddefinitions $end\n#" + std::to_string(written_.count()) + "\n";
    file_.write(text + "$dumpvars\n" + levels + "$end\n");
    file_.flush();
}

void VcdWriter::on_edge(const Edge& edge) {
    const auto index = static_cast<std::size_t>(edge.signal);
    if (index < wires_.size() && !wires_[index].code.empty() && error_.empty()) {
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
    for (std::size_t i = 0; i < std::min(signals.size(), wires_.size()); ++i) {
        if (!wires_[i].code.empty()) {
            write_level(written_, wires_[i], signals[i].level);
        }
    }
}

void VcdWriter::mark_jump(Time from, Time to) {
    constexpr std::size_t most_listed = 10'000;
    // Two changes of the wire at one instant would cancel out.
    if (!latest_jumps_.empty() && latest_jumps_.back().place == written_) {
        latest_jumps_.back().to = to;
        return;
    }
    if (!jump_wire_.code.empty()) {
        write_level(written_, jump_wire_, !jump_wire_.level);
    }
    latest_jumps_.push_back({written_, from, to});
    if (latest_jumps_.size() > most_listed) {
        latest_jumps_.pop_front();
    }
}

/// These come last, because sigrok loses the changes that follow a comment.
void VcdWriter::write_jumps() {
    for (const Jump& jump : latest_jumps_) {
        write("$comment at " + format_duration(jump.place) + " virtual time jumps from " +
              format_duration(jump.from) + " to " + format_duration(jump.to) + " $end\n");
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
    write_jumps();
    flush(now);
    file_.close();
}

void VcdWriter::write_until(Time limit) {
    for (; !waiting_.empty() && waiting_.top().time <= limit; waiting_.pop()) {
        const Change& change = waiting_.top();
        write_level(change.time, wires_[change.signal], change.level);
    }
}

void VcdWriter::write_level(Time time, Wire& wire, bool level) {
    if (wire.level != level) {
        wire.level = level;
        write_time(time);
        write((level ? "1" : "0") + wire.code + "\n");
    }
}

void VcdWriter::write_time(Time time) {
    if (time > written_) {
        written_ = time;
        write("#" + std::to_string(time.count()) + "\n");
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
