#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <utility>

#include "arduino.hpp"
#include "core/error.hpp"

namespace vkit::avr {
namespace {

constexpr int exit_failure = 1;
constexpr int exit_bad_input = 2;

std::string control_path(const Options& options) {
    const char* inherited = std::getenv("VKIT_CONTROL");
    if (!options.control && inherited == nullptr) {
        throw InputError(
            fmt::format("there is no kit; run it as: vkit exec --kit spi64x32 -- vkit-avr {}",
                        options.firmware));
    }
    return options.control ? *options.control : inherited;
}

/// Until --for is over or the sketch can run no more. Returns the exit status.
int run_in_step(const Options& options, const Firmware& firmware, KitLink& kit) {
    constexpr Duration time_to_start = 2s;
    std::optional<Arduino> arduino(std::in_place, options, firmware, Time{});
    KitLink::News news;
    const Duration length = options.length.value_or(end_of_time);
    bool asleep = false;
    for (Duration run{}; run < length;) {
        const Duration turn = std::min(arduino->turn(), length - run);
        const Time limit = news.time + turn;
        news = kit.sync(limit, arduino->run(news, limit), options.real_time);
        run += turn;
        if (news.jumped) {
            say("the kit has gone to another moment, so the sketch starts again");
            arduino.emplace(options, firmware, news.time);
            asleep = false;
        }
        const Cpu& cpu = arduino->cpu();
        if (cpu.state() == Cpu::State::crashed) {
            say(fmt::format("the sketch crashed at {}: {}", format_duration(cpu.now()),
                            cpu.crash()));
            return exit_failure;
        }
        if (cpu.state() == Cpu::State::asleep_for_good && !std::exchange(asleep, true)) {
            say(fmt::format("the sketch went to sleep at {} with interrupts off, and cannot wake",
                            format_duration(cpu.now())));
            if (!options.length) {
                break;
            }
        }
        if (run >= time_to_start) {
            arduino->voice_doubt();
        }
    }
    arduino->voice_doubt();
    return EXIT_SUCCESS;
}

/// `vkit exec` passes on the end of its window as SIGTERM, and that is no failure.
void exit_on_request(int status) {
    static volatile std::sig_atomic_t chosen = 0;
    chosen = status;
    std::signal(SIGTERM, [](int) { std::_Exit(chosen); });
}

int run(const Options& options) {
    const Firmware firmware = load_firmware(options.firmware, *options.board);
    KitLink kit(control_path(options));
    int status = EXIT_SUCCESS;
    try {
        if (const std::string name = kit.kit_name(); !options.uart && name != "spi64x32") {
            throw InputError(fmt::format(
                "the {} kit is on a serial line; add --uart 0, or use --kit spi64x32", name));
        }
        kit.attach();
        if (!options.length) {
            exit_on_request(status);
        }
        status = run_in_step(options, firmware, kit);
        // Under `vkit exec`, the window would close with this program.
        if (kit.detach() && !options.control) {
            exit_on_request(status);
            say("the sketch has stopped; close the window to end");
            kit.wait_until_gone();
        }
    } catch (const KitLink::KitGone&) {
        if (options.length) {
            throw Failure("the kit stopped before --for was over");
        }
    }
    return status;
}

}  // namespace
}  // namespace vkit::avr

int main(int count, char** words) {
    using namespace vkit::avr;
    try {
        const std::optional<Options> options = read_options(count, words);
        return options ? run(*options) : EXIT_SUCCESS;
    } catch (const vkit::InputError& error) {
        say(error.what());
        return exit_bad_input;
    } catch (const std::exception& error) {
        say(error.what());
        return exit_failure;
    }
}
