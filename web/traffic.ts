import type { Row } from "./bridge";
import { add, byId } from "./dom";

/** Of animation reports, and again of the other rows, so that those cannot push these out. */
const mostRows = 200;

function meaningOf(row: Row): string {
  return row.unit > 0 ? `unit ${String(row.unit + 1)}: ${row.meaning}` : row.meaning;
}

/** The fold-out list of what the kit has said. While it is folded, only the latest row shows. */
export class Traffic {
  readonly element = byId("traffic", HTMLDetailsElement);
  private readonly latest = byId("latest", HTMLElement);
  private readonly withAnimation = byId("animation", HTMLInputElement);
  private readonly scroller = byId("scroller", HTMLElement);
  private readonly table = byId("rows", HTMLTableSectionElement);
  /** In order of time, each with its line of the table once that is made. */
  private readonly lines = new Map<Row, HTMLElement | undefined>();
  private readonly animation: Row[] = [];
  private readonly others: Row[] = [];
  private changed = false;

  constructor() {
    const showAfresh = (): void => {
      this.table.replaceChildren();
      this.lines.forEach((_, row) => this.lines.set(row, undefined));
      this.changed = true;
      this.show();
    };
    this.element.addEventListener("toggle", showAfresh);
    this.withAnimation.addEventListener("change", showAfresh);
  }

  add(row: Row): void {
    const kept = row.kind === "animation" ? this.animation : this.others;
    this.lines.set(row, undefined);
    kept.push(row);
    this.forget(kept.splice(0, kept.length - mostRows));
    this.changed ||= this.wanted(row);
  }

  clear(): void {
    this.forget([...this.animation.splice(0), ...this.others.splice(0)]);
    this.changed = true;
  }

  show(): void {
    if (!this.changed) {
      return;
    }
    this.changed = false;
    const last = this.others[this.others.length - 1];
    this.latest.textContent = last ? `${last.wire}\u2003${meaningOf(last)}` : "";
    if (!this.element.open) {
      return;
    }
    const { scrollTop, clientHeight, scrollHeight } = this.scroller;
    for (const [row, line] of this.lines) {
      if (!line && this.wanted(row)) {
        this.lines.set(row, this.makeLine(row));
      }
    }
    // Whoever has scrolled back to read is left there.
    if (scrollTop + clientHeight > scrollHeight - 8) {
      this.scroller.scrollTop = this.scroller.scrollHeight;
    }
  }

  private wanted(row: Row): boolean {
    return row.kind !== "animation" || this.withAnimation.checked;
  }

  private forget(rows: Row[]): void {
    for (const row of rows) {
      this.lines.get(row)?.remove();
      this.lines.delete(row);
    }
  }

  private makeLine(row: Row): HTMLElement {
    const line = add(this.table, "tr", row.kind);
    for (const text of [row.seconds.toFixed(3), row.wire, meaningOf(row)]) {
      add(line, "td", "", text);
    }
    return line;
  }
}
