// The mouse and fingers on the canvas, and the buttons that do the same.
import { element } from "./player.page.js";
import { selectNear } from "./player.selection.js";
import { canvas, centimetresPerCssPixel, fit, pan, worldAt, zoomBy } from "./player.view.js";

// CSS pixels: how far a click may slip, and how far it may miss.
const MOUSE_SLACK = 5, FINGER_SLACK = 14;

export const ZOOM_STEP = 1.5;

const pressed = new Map();
const gesture = { isClick: false, slack: 0 };
const placeOf = (event) => ({ x: event.offsetX, y: event.offsetY });
const between = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

export function panByHand(right, down) {
  element("follow").checked = false;
  pan(right, down);
}

export function showEverything() {
  element("follow").checked = false;
  fit();
}

function press(event) {
  if (event.button !== 0) return;
  canvas.setPointerCapture(event.pointerId);
  pressed.set(event.pointerId, placeOf(event));
  gesture.isClick = pressed.size === 1;
  gesture.slack = event.pointerType === "mouse" ? MOUSE_SLACK : FINGER_SLACK;
}

// A pinch zooms about the middle of two fingers, and moves with it.
function drag(event) {
  const from = pressed.get(event.pointerId), to = placeOf(event);
  if (gesture.isClick && between(from, to) <= gesture.slack) return;
  gesture.isClick = false;
  pressed.set(event.pointerId, to);
  const other = [...pressed.values()].find((place) => place !== to);
  if (!other) {
    panByHand(to.x - from.x, to.y - from.y);
    return;
  }
  zoomBy((between(to, other) || 1) / (between(from, other) || 1), (from.x + other.x) / 2, (from.y + other.y) / 2);
  pan((to.x - from.x) / 2, (to.y - from.y) / 2);
}

// Not as the finger lifts: the panel would open under it, and take the click that follows.
function click(event) {
  if (gesture.isClick) selectNear(worldAt(event.offsetX, event.offsetY), gesture.slack * centimetresPerCssPixel());
}

// Within another page, the wheel scrolls that page until the plan has been clicked.
function turnWheel(event) {
  if (window.parent !== window && !event.ctrlKey && !document.hasFocus()) return;
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  zoomBy(Math.exp(-pixels / 400), event.offsetX, event.offsetY);
}

export function setUpPointers(redraw) {
  canvas.addEventListener("pointerdown", press);
  canvas.addEventListener("pointermove", (event) => {
    if (!pressed.has(event.pointerId)) return;
    drag(event);
    redraw();
  });
  canvas.addEventListener("lostpointercapture", (event) => pressed.delete(event.pointerId));
  canvas.addEventListener("click", click);
  canvas.addEventListener("wheel", turnWheel, { passive: false });
  canvas.addEventListener("dblclick", showEverything);
  element("zoomIn").addEventListener("click", () => zoomBy(ZOOM_STEP));
  element("zoomOut").addEventListener("click", () => zoomBy(1 / ZOOM_STEP));
  element("fit").addEventListener("click", showEverything);
}
