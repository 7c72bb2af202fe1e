#include "scenario/junit.hpp"

#include <fmt/core.h>
#include <utf8.h>

#include <algorithm>
#include <map>
#include <pugixml.hpp>
#include <sstream>

namespace vkit::scenario {
namespace {

/// The size of the UTF-8 character that starts `text`, or 0 if XML cannot hold it.
std::size_t xml_character_size(std::string_view text) {
    auto end = text.begin();
    try {
        const char32_t code = utf8::next(end, text.end());
        const bool allowed =
            code < ' ' ? code == '\n' || code == '\t' : code != 0xFFFE && code != 0xFFFF;
        return allowed ? static_cast<std::size_t>(end - text.begin()) : 0;
    } catch (const utf8::exception&) {
        return 0;
    }
}

/// A file's name can hold any bytes at all.
std::string xml_text(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        const std::size_t size = xml_character_size(text);
        safe += size == 0 ? "\\x" + hex_number(static_cast<Byte>(text.front()), 2)
                          : std::string(text.substr(0, size));
        text.remove_prefix(std::max<std::size_t>(size, 1));
    }
    return safe;
}

void set_xml_attribute(pugi::xml_node node, const char* name, const std::string& value) {
    node.append_attribute(name) = xml_text(value).c_str();
}

void set_xml_time(pugi::xml_node node, Duration time) {
    // A double, because fmt 9 ignores the precision for a small long double.
    const double seconds = std::chrono::duration<double>(time).count();
    set_xml_attribute(node, "time", fmt::format("{:.3f}", seconds));
}

void add_totals(pugi::xml_node node, std::span<const Outcome> outcomes) {
    using enum Outcome::Status;
    node.append_attribute("name") = "vkit";
    node.append_attribute("tests") = outcomes.size();
    for (const auto& [name, status] :
         {std::pair{"failures", failed}, {"errors", error}, {"skipped", skipped}}) {
        node.append_attribute(name) = std::ranges::count(outcomes, status, &Outcome::status);
    }
    Duration time{};
    for (const Outcome& outcome : outcomes) {
        time += outcome.wall_time;
    }
    set_xml_time(node, time);
}

void add_case(pugi::xml_node suite, const Outcome& outcome, const std::string& name) {
    const std::string stem = outcome.file.stem().string();
    pugi::xml_node test = suite.append_child("testcase");
    set_xml_attribute(test, "name", name);
    set_xml_attribute(test, "classname", stem.empty() || stem == "." ? "vkit" : stem);
    set_xml_attribute(test, "file", outcome.file.string());
    if (outcome.line != 0) {
        test.append_attribute("line") = outcome.line;
    }
    set_xml_time(test, outcome.wall_time);
    if (outcome.status != Outcome::Status::passed) {
        // In the order of Outcome::Status.
        constexpr std::array elements{"", "failure", "skipped", "error"};
        pugi::xml_node why = test.append_child(elements[static_cast<int>(outcome.status)]);
        set_xml_attribute(why, "message", outcome.message);
        why.text() = xml_text(outcome.message + "\n" + outcome.details).c_str();
    }
    if (outcome.checks_skipped != 0) {
        test.append_child("system-out").text() =
            fmt::format("checks skipped: {}", outcome.checks_skipped).c_str();
    }
}

}  // namespace

std::string junit_xml(std::span<const Outcome> outcomes) {
    pugi::xml_document document;
    pugi::xml_node suites = document.append_child("testsuites");
    const pugi::xml_node suite = suites.append_child("testsuite");
    add_totals(suites, outcomes);
    add_totals(suite, outcomes);
    // GitLab shows only the first test of a name, which could hide a failure.
    std::map<std::string, int> uses;
    for (const Outcome& outcome : outcomes) {
        const std::string name = outcome.name();
        const int use = ++uses[name];
        add_case(suite, outcome, use == 1 ? name : fmt::format("{} #{}", name, use));
    }
    std::ostringstream text;
    document.save(text, "  ");
    return text.str();
}

}  // namespace vkit::scenario
