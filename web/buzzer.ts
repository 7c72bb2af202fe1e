// As in the window's speaker.
const pitch = 2400;
const loudness = 0.15;
const rampSeconds = 0.002;
const lingerTime = 2000;

/** The kit's buzzer, and the button that mutes it. */
export class Buzzer {
  private output?: GainNode;
  private on = false;
  private muted = false;
  private timer = 0;

  constructor(button: HTMLButtonElement) {
    button.addEventListener("click", () => {
      this.muted = !this.muted;
      button.setAttribute("aria-pressed", String(!this.muted));
      this.sound(this.on);
    });
    document.addEventListener("visibilitychange", () => this.sound(this.on));
  }

  sound(on: boolean): void {
    this.on = on;
    const heard = on && !this.muted && !document.hidden;
    if (heard && "AudioContext" in window) {
      this.output ??= startTone();
    }
    if (!this.output) {
      return;
    }
    const audio = this.output.context as AudioContext;
    this.output.gain.setTargetAtTime(heard ? loudness : 0, audio.currentTime, rampSeconds);
    clearTimeout(this.timer);
    if (heard) {
      void audio.resume();
    } else {
      // Even silence keeps a processor busy.
      this.timer = setTimeout(() => void audio.suspend(), lingerTime);
    }
  }
}

function startTone(): GainNode {
  const audio = new AudioContext();
  const tone = new OscillatorNode(audio, { frequency: pitch });
  const output = new GainNode(audio, { gain: 0 });
  tone.connect(output).connect(audio.destination);
  tone.start();
  return output;
}
