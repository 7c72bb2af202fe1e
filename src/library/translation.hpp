#pragma once

#include <stdexcept>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/screen.hpp"
#include "core/warning.hpp"
#include "vkit/glass.hpp"

// From the emulator's own types, which may change, to the library's, which may not.
namespace vkit {

Glass glass_of(const Screen& screen);

/// `now` + `time`. Throws std::invalid_argument if that is in the past, or past the end of time.
Time later_by(Time now, Duration time);

/// Switch or module `number`, counted from 0. Throws std::invalid_argument if there is none.
int index_of_number(int number, int count, const char* what);

/// Calls `action`, and throws its InputError as a standard exception.
template <class Action>
auto with_standard_errors(const Action& action) {
    try {
        return action();
    } catch (const InputError& error) {
        throw std::invalid_argument(error.what());
    }
}

class DiagnosticList {
public:
    void add(Time time, const Warning& warning);
    std::vector<Diagnostic> take() { return std::exchange(list_, {}); }

private:
    std::vector<Diagnostic> list_;
};

}  // namespace vkit
