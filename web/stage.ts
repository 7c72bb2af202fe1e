import type { Rect, Seat } from "./bridge";
import { add } from "./dom";

interface Key {
  seat: Seat;
  canvas: HTMLCanvasElement;
  button: HTMLButtonElement;
  caption: HTMLElement;
  name: HTMLElement;
}

/** Under a narrower tile, in CSS pixels, a caption has smaller letters. */
const narrowTile = 96;

function place(element: HTMLElement, { x, y, width, height }: Rect): void {
  const length = (pixels: number): string => `${String(pixels / devicePixelRatio)}px`;
  Object.assign(element.style, {
    left: length(x),
    top: length(y),
    width: length(width),
    height: length(height),
  });
}

/** The keys: for each a canvas that the emulator paints, a button over its cap, and a caption. */
export class Stage {
  private readonly keys: Key[] = [];
  private readonly frames: HTMLElement[] = [];
  /** The one that the keyboard works. */
  private chosenUnit = 0;

  constructor(readonly element: HTMLElement) {}

  seatKey(index: number, seat: Seat): void {
    const key = (this.keys[index] ??= this.makeKey(seat));
    const { tile, cap } = seat;
    key.canvas.width = tile.width;
    key.canvas.height = tile.height;
    place(key.canvas, tile);
    place(key.button, { ...cap, x: tile.x + cap.x, y: tile.y + cap.y });
    place(key.caption, seat.caption);
    key.caption.classList.toggle("small", tile.width < narrowTile * devicePixelRatio);
  }

  seatUnit(unit: number, frame: Rect): void {
    place(
      (this.frames[unit] ??= add(this.element, "div", "unit", `Unit ${String(unit + 1)}`)),
      frame,
    );
    this.markChosenUnit();
  }

  paintKey(index: number, pixels: ImageData, x: number, y: number): void {
    this.keys[index]?.canvas.getContext("2d")?.putImageData(pixels, x, y);
  }

  nameKey(index: number, name: string): void {
    const key = this.keys[index];
    if (key) {
      key.name.textContent = name;
      key.button.title = name;
    }
  }

  keyAt(target: EventTarget | null): number | undefined {
    return this.find((key) => key.button === target);
  }

  keyWith(hotkey: string | undefined): number | undefined {
    return this.find(({ seat }) => seat.hotkey === hotkey && seat.unit === this.chosenUnit);
  }

  chooseUnitOf(index: number): void {
    this.chosenUnit = this.keys[index]?.seat.unit ?? 0;
    this.markChosenUnit();
  }

  private find(test: (key: Key) => boolean): number | undefined {
    const index = this.keys.findIndex(test);
    return index < 0 ? undefined : index;
  }

  private markChosenUnit(): void {
    for (const { caption, seat } of this.keys) {
      caption.classList.toggle("chosen", seat.unit === this.chosenUnit);
    }
    this.frames.forEach((frame, unit) =>
      frame.classList.toggle("chosen", unit === this.chosenUnit),
    );
  }

  private makeKey(seat: Seat): Key {
    // A caption reaches into the next tile, so every canvas lies under all the rest.
    const canvas = document.createElement("canvas");
    this.element.insertBefore(canvas, this.keys[0]?.button ?? null);
    const button = add(this.element, "button", "key");
    const unit = seat.unit > 0 ? `Unit ${String(seat.unit + 1)}, ` : "";
    button.setAttribute("aria-label", `${unit}Switch ${String(seat.position + 1)}`);
    const caption = add(this.element, "div", seat.unit === 0 ? "caption chosen" : "caption");
    caption.setAttribute("aria-hidden", "true");
    add(caption, "kbd", "", seat.hotkey);
    return { seat, canvas, button, caption, name: add(caption, "span") };
  }
}
