#include "ui/platform/speaker.hpp"

#include <SDL.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "os/desktop.hpp"

namespace vkit::ui {
namespace {

constexpr int sample_rate = 48'000;

}  // namespace

Speaker::~Speaker() {
    if (device_ != 0) {
        SDL_CloseAudioDevice(device_);
    }
}

void Speaker::sound(bool on) {
    on_ = on;
    if (on && !tried_) {
        open();
    }
}

void Speaker::open() {
    tried_ = true;
    os::quieten_sound_library();
    if (SDL_InitSubSystem(SDL_INIT_AUDIO) != 0) {
        return;
    }
    const SDL_AudioSpec wanted{.freq = sample_rate,
                               .format = AUDIO_F32SYS,
                               .channels = 1,
                               .samples = 1024,
                               .callback = fill,
                               .userdata = this};
    device_ = SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0);
    if (device_ != 0) {
        SDL_PauseAudioDevice(device_, 0);
    }
}

void Speaker::fill(void* speaker, std::uint8_t* stream, int size) {
    constexpr float pitch = 2400;  // assumed: usual for a small buzzer
    constexpr float loudest = 0.15F;
    constexpr float ramp = loudest / (0.003F * sample_rate);  // a sudden edge would click

    Speaker& self = *static_cast<Speaker*>(speaker);
    const float step = self.on_ ? ramp : -ramp;
    for (float& sample : std::span(reinterpret_cast<float*>(stream), size / sizeof(float))) {
        self.volume_ = std::clamp(self.volume_ + step, 0.0F, loudest);
        sample = 0;
        if (self.volume_ > 0) {
            self.phase_ = std::fmod(self.phase_ + pitch / sample_rate, 1.0F);
            sample = self.volume_ * std::sin(2 * std::numbers::pi_v<float> * self.phase_);
        }
    }
}

}  // namespace vkit::ui
