import type { Player } from "./bridge";

const frameTime = 17;
/** A wake that is later than this was a sleep of the device, which the kit does not make up. */
const mostLateness = 250;
/** setTimeout takes a longer delay for none. */
const longestDelay = 2 ** 31 - 1;

/** Runs the kit by the wall clock: only when something is due, and not while the tab is hidden. */
export class Clock {
  private last = performance.now();
  private rest = 0;
  private timer = 0;
  private frame = 0;

  constructor(
    private readonly player: Player,
    private readonly afterStep: () => void,
  ) {
    document.addEventListener("visibilitychange", () => {
      if (!document.hidden) {
        this.last = performance.now();
      }
      this.step();
    });
  }

  /** Brings the kit and its picture up to now. */
  step(): void {
    clearTimeout(this.timer);
    cancelAnimationFrame(this.frame);
    const now = performance.now();
    const elapsed = document.hidden ? 0 : Math.min(now - this.last, this.rest + mostLateness);
    this.last = now;
    this.rest = this.player.advance(elapsed);
    this.afterStep();
    if (document.hidden || this.rest === Infinity) {
      return;
    }
    if (this.rest < frameTime) {
      this.frame = requestAnimationFrame(() => this.step());
    } else {
      this.timer = setTimeout(() => this.step(), Math.min(Math.ceil(this.rest), longestDelay));
    }
  }

  reset(): void {
    this.player.reset();
    this.last = performance.now();
    this.step();
  }
}
