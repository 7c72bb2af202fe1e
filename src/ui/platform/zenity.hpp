#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace vkit::ui {

/// The desktop's own file dialog, as a child process that the window does not wait for.
class Zenity {
public:
    enum class State { open, chosen, cancelled, unavailable };

    explicit Zenity(std::vector<std::string> options);
    Zenity(const Zenity&) = delete;
    Zenity& operator=(const Zenity&) = delete;
    /// Closes the dialog.
    ~Zenity();

    State poll();
    const std::string& choice() const { return output_; }

private:
    State state_ = State::unavailable;
    pid_t child_ = -1;
    int pipe_ = -1;
    std::string output_;
};

}  // namespace vkit::ui
