// Joins the parts of the page. The emulator and all drawing of keys are in the module.
import { type Player, startPlayer } from "./bridge";
import { Buzzer } from "./buzzer";
import { Clock } from "./clock";
import { byId } from "./dom";
import { Hands } from "./hands";
import { Stage } from "./stage";
import { Traffic } from "./traffic";

/** New keys cost too much to paint for every step of a drag. */
const resizeDelay = 120;
/** In CSS pixels, above and below the keys. */
const margin = 8;

const room = byId("room", HTMLElement);
const stage = new Stage(byId("stage", HTMLElement));
const traffic = new Traffic();
const resetButton = byId("reset", HTMLButtonElement);
const soundButton = byId("sound", HTMLButtonElement);

function setPlaying(playing: boolean): void {
  byId("still", HTMLElement).hidden = playing;
  stage.element.hidden = traffic.element.hidden = !playing;
  resetButton.disabled = soundButton.disabled = !playing;
}

function giveUp(reason: string): void {
  setPlaying(false);
  byId("message", HTMLElement).textContent = `This is a still picture, because ${reason}.`;
}

function keepFitted(player: Player, clock: Clock): void {
  let fitted = "";
  const fit = (): void => {
    const density = devicePixelRatio;
    const width = Math.floor(room.clientWidth * density);
    const height = Math.floor((room.clientHeight - 2 * margin) * density);
    const size = [width, height, density].join();
    if (size !== fitted) {
      fitted = size;
      const taken = player.arrange(width, height, density);
      stage.element.style.height = `${String(Math.floor(taken / density))}px`;
      stage.element.style.marginBlock = `${String(margin)}px`;
      stage.element.classList.toggle("scrolls", taken > height);
      clock.step();
    }
  };
  let timer = 0;
  const fitSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(fit, resizeDelay);
  };
  new ResizeObserver(fitSoon).observe(room);
  // A move to another screen can change the density alone.
  addEventListener("resize", fitSoon);
  fit();
}

async function play(): Promise<void> {
  const buzzer = new Buzzer(soundButton);
  const data = (id: string): string => byId(id, HTMLScriptElement).text;
  const player = await startPlayer(data("module"), data("kit"), {
    seatKey: stage.seatKey.bind(stage),
    seatUnit: stage.seatUnit.bind(stage),
    paintKey: stage.paintKey.bind(stage),
    nameKey: stage.nameKey.bind(stage),
    addRow: traffic.add.bind(traffic),
    sound: buzzer.sound.bind(buzzer),
  });
  const clock = new Clock(player, () => traffic.show());
  const hands = new Hands(stage, (index, down) => {
    player.hold(index, down);
    clock.step();
  });
  resetButton.addEventListener("click", () => {
    hands.liftAll();
    traffic.clear();
    clock.reset();
  });
  setPlaying(true);
  keepFitted(player, clock);
}

document.documentElement.classList.add("scripts");
if (!("WebAssembly" in window)) {
  giveUp("WebAssembly is off in this browser. Turn it on, or open the file in another browser");
} else if (!("DecompressionStream" in window)) {
  giveUp("this browser is too old to play the keys. Open the file in a newer one");
} else {
  addEventListener("error", (event) => giveUp(`the player has failed (${event.message})`));
  play().catch((error: unknown) => {
    giveUp(`the keys could not be started. The file may be damaged (${String(error)})`);
  });
}
