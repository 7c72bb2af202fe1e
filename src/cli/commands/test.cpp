#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/command_line.hpp"
#include "cli/printing.hpp"
#include "core/names.hpp"
#include "media/files.hpp"
#include "os/terminal.hpp"
#include "scenario/junit.hpp"
#include "scenario/physical_kit.hpp"
#include "scenario/suite.hpp"
#include "session/control_client.hpp"

namespace vkit {
namespace {

using scenario::Outcome;

struct TestArguments : ArgumentGroup {
    List paths =
        list("scenarios", "FILE|DIR", "Scenario files (.vks), or folders of them", Need::required);
    Option junit = option("--junit", "FILE", "Also write the results as JUnit XML");
    Flag update = flag("--update", "Write the reference images that are missing or differ");
    Option pictures =
        option("--pictures", "DIR", "Where pictures of failed screen checks go (vkit-failures)");
    Option kit = option("--kit", "NAME", "Run only the scenarios for this kit's controller");
    Flag quiet = flag("--quiet", "Print only failures and the totals");

    Option port = option("--port", "DEV", "Run on the kit at this serial port, in real time");
    Flag erase = flag("--erase", "With --port: allow erasing and writing the kit's memory");
    Flag unattended = flag("--unattended", "With --port: skip the scenarios that need a person");
    Option slack =
        option("--slack", "DURATION", "With --port: how far the timing may be off (100ms)");
    Option control =
        option("--control", "PATH",
               "With --port: the kit is another vkit; press its keys through this socket");
};

/// The person who typed `vkit test --port`.
class TerminalAttendant final : public scenario::Attendant {
public:
    /// Asks only if standard input is a terminal.
    std::optional<bool> agrees(const std::string& question) override {
        if (!os::is_terminal(os::StandardStream::input)) {
            return std::nullopt;
        }
        print_message("{} [y/N] ", question);
        std::string answer;
        for (char character = 0; (character = os::read_typed().value_or('\n')) != '\n';) {
            answer += character;
        }
        return lower_case(answer) == "y" || lower_case(answer) == "yes";
    }

    void request(const std::string& action) override {
        os::discard_typed();  // an Enter meant for the request before
        print_output(">>    {}. If nothing happens then, press Enter.\n", action);
        std::fflush(stdout);
    }

    bool says_done() override { return os::typed_is_waiting() && os::read_typed() == '\n'; }
};

void print_outcome(const Outcome& outcome, bool quiet) {
    for (const std::filesystem::path& image : outcome.updated) {
        print_output("wrote {}\n", image.string());
    }
    const std::string name = printable(outcome.name(), "");
    if (outcome.status == Outcome::Status::failed) {
        Outcome at_the_step = outcome;
        at_the_step.part_line = outcome.line != 0 ? outcome.line : outcome.part_line;
        print_output("FAIL  {}\n", printable(at_the_step.name(), ""));
        print_message("{}\n{}", outcome.message, outcome.details);
    } else if (quiet) {
        return;
    } else if (outcome.status == Outcome::Status::skipped) {
        print_output("skip  {}: {}\n", name, outcome.message);
    } else if (outcome.checks_skipped != 0) {
        print_output("pass  {}, with {} of {} checks skipped\n", name, outcome.checks_skipped,
                     outcome.checks_skipped + outcome.checks_passed);
    } else {
        print_output("pass  {}\n", name);
    }
    std::fflush(stdout);
}

/// Returns the exit status.
int print_totals(const std::vector<Outcome>& outcomes) {
    const auto count = [&](Outcome::Status status) {
        return std::ranges::count(outcomes, status, &Outcome::status);
    };
    const auto passed = count(Outcome::Status::passed);
    const auto failed = count(Outcome::Status::failed);
    const auto skipped = count(Outcome::Status::skipped);
    std::int64_t checks_skipped = 0;
    for (const Outcome& outcome : outcomes) {
        checks_skipped += outcome.checks_skipped;
    }
    print_output("{} passed, {} failed{}\n", passed, failed,
                 skipped == 0 ? "" : fmt::format(", {} skipped", skipped));
    if (checks_skipped != 0) {
        print_output("Checks of screens, lights and warnings skipped on the physical kit: {}\n",
                     checks_skipped);
    }
    if (passed + failed == 0) {
        throw Failure(outcomes.empty() ? "no scenario is written for this kit"
                                       : "every scenario was skipped");
    }
    return failed == 0 ? exit_success : exit_failure;
}

std::function<void(const Input&)> hands_of_other_vkit(const std::string& socket) {
    return [client = std::make_shared<ControlClient>(socket)](const Input& input) {
        if (const auto* touch = std::get_if<input::Touch>(&input)) {
            client->call(touch->closed ? "press" : "release", {{"switch", touch->index + 1}});
        } else if (const auto* power = std::get_if<input::Power>(&input)) {
            client->call("power", {{"on", power->on}});
        } else {
            client->call("power_cycle", Json::object());
        }
    };
}

std::vector<Outcome> run_suite(scenario::Suite& suite, const TestArguments& arguments,
                               std::optional<Controller> controller) {
    const auto report = [&](const Outcome& outcome) { print_outcome(outcome, arguments.quiet); };
    if (!arguments.port) {
        return suite.run(report);
    }
    scenario::PhysicalOptions options{controller, arguments.erase, arguments.unattended};
    if (arguments.slack) {
        options.slack = parse_duration(*arguments.slack);
        if (options.slack > 1min) {
            throw InputError("--slack is at most 1min");
        }
    }
    if (arguments.control) {
        options.remote_hands = hands_of_other_vkit(*arguments.control);
    }
    SerialClient line(*arguments.port);
    TerminalAttendant attendant;
    scenario::PhysicalKit kit(line, attendant, options);
    if (const Board& model = kit.model(); model.spec().firmwares.size() > 1 && !arguments.quiet) {
        print_message("The {} on {} follows firmware={}.\n", model.spec().name(), line.name(),
                      model.firmware().name);
    }
    return suite.run(report, &kit);
}

int test_scenarios(const TestArguments& arguments) {
    if (!arguments.port &&
        (arguments.erase || arguments.unattended || arguments.slack || arguments.control)) {
        throw InputError("--erase, --unattended, --slack and --control need --port");
    }
    if (arguments.port && arguments.update) {
        throw InputError("--update cannot see the screens of a kit on --port");
    }
    // As from `--junit *.vks`.
    if (arguments.junit && lower_case(*arguments.junit).ends_with(".vks")) {
        throw InputError(
            "--junit " + *arguments.junit +
            ": that is a scenario's name; give the results another, such as results.xml");
    }
    scenario::SuiteOptions options{arguments.update, arguments.pictures.value_or(failure_pictures)};
    if (arguments.kit) {
        options.controller = find_kit(*arguments.kit).controller;
    }

    scenario::Suite suite({arguments.paths.begin(), arguments.paths.end()}, options);
    std::vector<Outcome> outcomes = suite.errors();
    for (const Outcome& error : outcomes) {
        print_message("{}\n", error.message);
    }
    const bool readable = outcomes.empty();
    if (readable) {
        outcomes = run_suite(suite, arguments, options.controller);
    }
    if (arguments.junit) {
        make_folder(std::filesystem::path(*arguments.junit).parent_path());
        write_file(*arguments.junit, scenario::junit_xml(outcomes));
    }
    return readable ? print_totals(outcomes) : exit_bad_input;
}

}  // namespace

Subcommand test_command() {
    return {"test", "Run scenarios, in virtual time or on a physical kit", test_scenarios};
}

}  // namespace vkit
