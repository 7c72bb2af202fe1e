import type { Stage } from "./stage";

/** The character that a US keyboard has at that place, as Hotkeys names it. */
function hotkeyOf(code: string): string | undefined {
  return code === "Comma" ? "," : /^(?:Key|Digit|Numpad)(.)$/.exec(code)?.[1];
}

/** Turns the mouse, any number of fingers and the keyboard into keys going down and up. */
export class Hands {
  /** The key that each pointer, or each key of the keyboard, is holding. */
  private readonly holds = new Map<number | string, number>();

  constructor(
    private readonly stage: Stage,
    private readonly onChange: (index: number, down: boolean) => void,
  ) {
    const keys = stage.element;
    keys.addEventListener("pointerdown", (event) => {
      if (event.button === 0 && this.press(event.pointerId, stage.keyAt(event.target))) {
        // So that the release is heard even outside the window.
        (event.target as Element).setPointerCapture(event.pointerId);
      }
    });
    for (const type of ["pointerup", "pointercancel"] as const) {
      addEventListener(type, (event) => this.lift(event.pointerId));
    }
    // A long press belongs to the kit.
    keys.addEventListener("contextmenu", (event) => event.preventDefault());
    // A screen reader clicks with no pointer.
    keys.addEventListener("click", (event) => {
      if (event.detail === 0 && this.press("click", stage.keyAt(event.target))) {
        this.lift("click");
      }
    });
    keys.addEventListener("focusin", (event) => stage.chooseUnitOf(stage.keyAt(event.target) ?? 0));

    addEventListener("keydown", (event) => this.keyDown(event));
    addEventListener("keyup", (event) => {
      if (this.holds.has(event.code)) {
        event.preventDefault();
        this.lift(event.code);
      }
    });
    addEventListener("blur", () => this.liftAll());
    document.addEventListener("visibilitychange", () => document.hidden && this.liftAll());
  }

  liftAll(): void {
    for (const holder of this.holds.keys()) {
      this.lift(holder);
    }
  }

  private keyDown(event: KeyboardEvent): void {
    const index = [" ", "Enter"].includes(event.key)
      ? this.stage.keyAt(event.target)
      : this.stage.keyWith(hotkeyOf(event.code));
    if (index !== undefined && !event.ctrlKey && !event.altKey && !event.metaKey) {
      event.preventDefault();
      if (!event.repeat) {
        this.press(event.code, index);
      }
    }
  }

  private held(index: number): boolean {
    return [...this.holds.values()].includes(index);
  }

  private press(holder: number | string, index: number | undefined): boolean {
    if (index === undefined) {
      return false;
    }
    this.lift(holder);
    this.holds.set(holder, index);
    this.stage.chooseUnitOf(index);
    this.onChange(index, true);
    return true;
  }

  private lift(holder: number | string): void {
    const index = this.holds.get(holder);
    this.holds.delete(holder);
    if (index !== undefined && !this.held(index)) {
      this.onChange(index, false);
    }
  }
}
