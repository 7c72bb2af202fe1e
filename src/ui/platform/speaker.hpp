#pragma once

#include <atomic>
#include <cstdint>

namespace vkit::ui {

/// Makes the buzzer heard. The audio device is opened at the first sound; without one it is silent.
class Speaker {
public:
    Speaker() = default;
    Speaker(const Speaker&) = delete;
    Speaker& operator=(const Speaker&) = delete;
    ~Speaker();

    void sound(bool on);

private:
    void open();
    static void fill(void* speaker, std::uint8_t* stream, int size);

    std::uint32_t device_ = 0;
    bool tried_ = false;
    std::atomic<bool> on_ = false;

    // The audio thread's.
    float phase_ = 0;
    float volume_ = 0;
};

}  // namespace vkit::ui
