// What part of the world the canvas shows. Its pixels are the canvas's own, of which `ratio` make a CSS pixel.
import { lastFrame } from "./player.clock.js";
import { placesAt } from "./player.crowd.js";
import { hasFloor } from "./player.floors.js";
import { clamp, element, run } from "./player.page.js";

// People are drawn by the processor, so a very large screen gets coarser pixels.
const MOST_PIXELS = 3.5e6;
const MARGIN = 100, CLOSEST_SCALE = 8, SAMPLED_FRAMES = 32;

export const canvas = element("view");

export class Box {
  constructor() {
    Object.assign(this, { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity });
  }

  add(x, y) {
    this.left = Math.min(this.left, x);
    this.right = Math.max(this.right, x);
    this.bottom = Math.min(this.bottom, y);
    this.top = Math.max(this.top, y);
    return this;
  }

  addAll(coordinates, stride = 2) {
    for (let i = 0; i < coordinates.length; i += stride) this.add(coordinates[i], coordinates[i + 1]);
    return this;
  }
}

// On the endless plane, it takes in where people went.
function boxOfRun() {
  const box = new Box().addAll(run.facets, 3).addAll(run.areas.flatMap((area) => area.rings.flat()));
  for (let sample = 0; !hasFloor && sample <= SAMPLED_FRAMES; sample++) {
    const { x, y, tenant } = placesAt(Math.round(lastFrame * sample / SAMPLED_FRAMES));
    tenant.forEach((who, seat) => who > 0 && box.add(x[seat], y[seat]));
  }
  if (box.left > box.right) box.add(0, 0);
  return box.add(box.left - MARGIN, box.bottom - MARGIN).add(box.right + MARGIN, box.top + MARGIN);
}

export const bounds = boxOfRun();
export const view = { x: 0, y: 0, zoom: 1, ratio: 1, width: 1, height: 1 };

const fittingScale = () =>
  0.96 * Math.min(view.width / (bounds.right - bounds.left), view.height / (bounds.top - bounds.bottom));

// Pixels per centimetre, and the pixel of the world's origin. The y axis points up the screen.
export function projection() {
  const scale = view.zoom * fittingScale();
  return { scale, left: view.width / 2 - view.x * scale, top: view.height / 2 + view.y * scale };
}

export function projectPen(pen) {
  const { scale, left, top } = projection();
  pen.setTransform(scale, 0, 0, -scale, left, top);
}

// From CSS pixels within the canvas.
export function worldAt(x, y) {
  const { scale, left, top } = projection();
  return { x: (x * view.ratio - left) / scale, y: (top - y * view.ratio) / scale };
}

export const centimetresPerCssPixel = () => view.ratio / projection().scale;

export function fit() {
  Object.assign(view, { x: (bounds.left + bounds.right) / 2, y: (bounds.bottom + bounds.top) / 2, zoom: 1 });
}

// Moves the picture by CSS pixels.
export function pan(right, down) {
  view.x -= right * centimetresPerCssPixel();
  view.y += down * centimetresPerCssPixel();
}

// What is under that CSS pixel stays there.
export function zoomBy(factor, x = canvas.clientWidth / 2, y = canvas.clientHeight / 2) {
  const before = worldAt(x, y);
  view.zoom = clamp(view.zoom * factor, 0.5, Math.max(CLOSEST_SCALE * view.ratio / fittingScale(), 2));
  const after = worldAt(x, y);
  view.x += before.x - after.x;
  view.y += before.y - after.y;
}

export function measureCanvas() {
  const width = Math.max(canvas.clientWidth, 1), height = Math.max(canvas.clientHeight, 1);
  view.ratio = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (width * height)));
  view.width = Math.ceil(width * view.ratio);
  view.height = Math.ceil(height * view.ratio);
}

// Setting a canvas's size makes it anew, even if the size is the same.
export function resize(target, width = view.width, height = view.height) {
  if (target.width !== width || target.height !== height) Object.assign(target, { width, height });
}
