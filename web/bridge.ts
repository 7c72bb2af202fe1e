// Starts the WebAssembly module. bridge.cpp is the other side of every function here.

/** In the screen's own pixels. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Seat {
  unit: number;
  position: number;
  hotkey: string;
  tile: Rect;
  /** Within the tile. */
  cap: Rect;
  caption: Rect;
}

export interface Row {
  seconds: number;
  unit: number;
  kind: string;
  wire: string;
  meaning: string;
}

/** PlayerView in src/player/player.hpp. */
export interface View {
  seatKey(index: number, seat: Seat): void;
  seatUnit(unit: number, frame: Rect): void;
  paintKey(index: number, pixels: ImageData, x: number, y: number): void;
  nameKey(index: number, name: string): void;
  addRow(row: Row): void;
  sound(on: boolean): void;
}

/** Player in the same file. Times are in milliseconds. */
export interface Player {
  arrange(width: number, height: number, density: number): number;
  hold(index: number, down: boolean): void;
  reset(): void;
  advance(elapsed: number): number;
}

interface Exports extends Player {
  memory: WebAssembly.Memory;
  _initialize(): void;
  roomForKit(size: number): number;
  start(): void;
}

async function unpack(base64: string, format: CompressionFormat): Promise<ArrayBuffer> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream(format));
  return new Response(stream).arrayBuffer();
}

/** `memory` is asked anew each time, because the buffer is replaced when it grows. */
function importsFor(view: View, memory: () => ArrayBuffer): WebAssembly.ModuleImports {
  const decoder = new TextDecoder();
  const text = (address: number): string => {
    const bytes = new Uint8Array(memory(), address);
    return decoder.decode(bytes.subarray(0, bytes.indexOf(0)));
  };
  const rect = (address: number): Rect => {
    const [x = 0, y = 0, width = 0, height = 0] = new Int32Array(memory(), address, 4);
    return { x, y, width, height };
  };
  return {
    seatKey(
      index: number,
      unit: number,
      position: number,
      key: number,
      tile: number,
      cap: number,
      caption: number,
    ): void {
      const hotkey = key === 0 ? "" : String.fromCharCode(key);
      view.seatKey(index, {
        unit,
        position,
        hotkey,
        tile: rect(tile),
        cap: rect(cap),
        caption: rect(caption),
      });
    },
    seatUnit(unit: number, frame: number): void {
      view.seatUnit(unit, rect(frame));
    },
    paintKey(index: number, first: number, stride: number, area: number): void {
      const { x, y, width, height } = rect(area);
      const pixels = new ImageData(width, height);
      for (let row = 0; row < height; ++row) {
        const line = new Uint8Array(memory(), first + 4 * row * stride, 4 * width);
        pixels.data.set(line, 4 * row * width);
      }
      view.paintKey(index, pixels, x, y);
    },
    nameKey(index: number, name: number): void {
      view.nameKey(index, text(name));
    },
    addRow(seconds: number, unit: number, kind: number, wire: number, meaning: number): void {
      view.addRow({ seconds, unit, kind: text(kind), wire: text(wire), meaning: text(meaning) });
    },
    sound(on: number): void {
      view.sound(on !== 0);
    },
  };
}

/** The C++ library asks for a system. It can do without an environment; all else is fatal. */
function systemCall(name: string): () => number {
  const notSupported = 52;
  return () => {
    if (name.startsWith("environ_") || name === "emscripten_notify_memory_growth") {
      return notSupported;
    }
    throw new Error(`the emulator stopped in ${name}`);
  };
}

/** `code` and `kit` are as they stand in the page. */
export async function startPlayer(code: string, kit: string, view: View): Promise<Player> {
  const module = await WebAssembly.compile(await unpack(code, "gzip"));
  const imports: WebAssembly.Imports = {
    page: importsFor(view, (): ArrayBuffer => player.memory.buffer),
  };
  for (const wanted of WebAssembly.Module.imports(module)) {
    (imports[wanted.module] ??= {})[wanted.name] ??= systemCall(wanted.name);
  }
  const player = (await WebAssembly.instantiate(module, imports)).exports as unknown as Exports;
  player._initialize();

  const packed = new Uint8Array(await unpack(kit, "deflate"));
  const address = player.roomForKit(packed.length);
  new Uint8Array(player.memory.buffer).set(packed, address);
  player.start();
  return player;
}
