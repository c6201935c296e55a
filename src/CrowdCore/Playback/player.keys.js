// The keyboard, and the help that lists it.
import { seekTo, stepFrames, togglePlaying } from "./player.clock.js";
import { choose, element } from "./player.page.js";
import { panByHand, showEverything, ZOOM_STEP } from "./player.pointers.js";
import { select, selectAnother, selection, selectNear } from "./player.selection.js";
import { canvas, view, zoomBy } from "./player.view.js";

const PAN_STEP = 60;

function chooseNeighbour(id, direction) {
  const list = element(id), option = list.options[list.selectedIndex + direction];
  if (option && !list.hidden) choose(list, option.value);
}

function showHelp(isOpen) {
  element("help").hidden = !isOpen;
  element("showHelp").setAttribute("aria-expanded", isOpen);
}

const ACTIONS = new Map(Object.entries({
  " ": togglePlaying,
  ArrowLeft: () => stepFrames(-1),
  ArrowRight: () => stepFrames(1),
  Home: () => seekTo(-Infinity),
  End: () => seekTo(Infinity),
  "[": () => chooseNeighbour("rate", -1),
  "]": () => chooseNeighbour("rate", 1),
  PageUp: () => chooseNeighbour("floor", 1),
  PageDown: () => chooseNeighbour("floor", -1),
  "Shift+ArrowLeft": () => panByHand(PAN_STEP, 0),
  "Shift+ArrowRight": () => panByHand(-PAN_STEP, 0),
  "Shift+ArrowUp": () => panByHand(0, PAN_STEP),
  "Shift+ArrowDown": () => panByHand(0, -PAN_STEP),
  "+": () => zoomBy(ZOOM_STEP),
  "=": () => zoomBy(ZOOM_STEP),
  "-": () => zoomBy(1 / ZOOM_STEP),
  0: showEverything,
  Enter: () => selectNear(view, Infinity),
  n: () => selectAnother(1),
  p: () => selectAnother(-1),
  f: () => element("follow").checked = selection.person !== null && !element("follow").checked,
  Escape: () => element("help").hidden ? select(null) : showHelp(false),
  "?": () => showHelp(element("help").hidden),
}));

// A list keeps all its keys, and any other control those that work it or scroll it.
function belongsToControl({ target, key }) {
  if (target === canvas || target === document.body || key === "Escape") return false;
  if (key === " ") return target !== element("seek");
  return target instanceof HTMLSelectElement || key.length > 1;
}

export function setUpKeys() {
  element("showHelp").addEventListener("click", ACTIONS.get("?"));
  addEventListener("keydown", (event) => {
    const { key } = event, name = key.length === 1 ? key.toLowerCase() : event.shiftKey ? `Shift+${key}` : key;

    // Some keyboards need AltGr for brackets, and report it as Ctrl with Alt.
    const isShortcut = event.metaKey || event.ctrlKey !== event.altKey;
    if (!ACTIONS.has(name) || isShortcut || belongsToControl(event)) return;
    event.preventDefault();
    ACTIONS.get(name)();
  });
}
