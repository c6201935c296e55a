// People are discs. One who panics has a dark ring, and one who has fallen lies on a long shadow.
import { fields } from "./player.fields.js";
import { element } from "./player.page.js";
import { inkOf, Raster } from "./player.raster.js";
import { drawTrails } from "./player.trails.js";
import { projection, projectPen, view } from "./player.view.js";

const RING_INK = inkOf(0x141920);
const crowdRaster = new Raster(), inksOfColours = new WeakMap();

// Null for a field that is not in use.
const shownAt = (name, frame) => fields.has(name) ? fields.get(name).shown.at(frame) : null;

function drawFallen(pen, { frame, count, seat, x, y }) {
  const fallen = shownAt("fallen", frame), radii = shownAt("radius", frame);
  let headings = null;
  projectPen(pen);
  pen.beginPath();
  for (let i = 0; fallen && i < count; i++) {
    if (!fallen.whole(seat[i])) continue;
    headings = headings || shownAt("heading", frame);
    const radius = Math.max(100 * radii.real(seat[i]), 1 / projection().scale), angle = headings.real(seat[i]);
    pen.moveTo(x[i] + 2.25 * radius * Math.cos(angle), y[i] + 2.25 * radius * Math.sin(angle));
    pen.ellipse(x[i], y[i], 2.25 * radius, 1.25 * radius, angle, 0, 2 * Math.PI);
  }
  pen.fillStyle = "#3b1d5acc";
  pen.fill();
}

function drawDiscs({ frame, count, seat, x, y, shade }, inks) {
  const { scale, left, top } = projection(), radii = shownAt("radius", frame), panic = shownAt("panic", frame);
  for (let i = 0; i < count; i++) {
    const radius = Math.max(100 * radii.real(seat[i]) * scale, 0.8 * view.ratio);
    const column = left + x[i] * scale, row = top - y[i] * scale;
    const ring = panic && panic.real(seat[i]) > 0.5 ? radius / 8 : 0;
    if (ring > 0) crowdRaster.disc(column, row, radius + ring, RING_INK);
    crowdRaster.disc(column, row, radius - ring, inks[shade[i]]);
  }
}

export function drawPeople(pen, people, { colours }) {
  const trailSeconds = Number(element("trails").value), showsDiscs = element("people").checked;
  if (!showsDiscs && trailSeconds === 0) return;
  if (!inksOfColours.has(colours)) inksOfColours.set(colours, Int32Array.from(colours, inkOf));
  crowdRaster.clear(view.width, view.height);
  if (trailSeconds > 0) drawTrails(crowdRaster, people, inksOfColours.get(colours), trailSeconds);
  if (showsDiscs) {
    drawFallen(pen, people);
    drawDiscs(people, inksOfColours.get(colours));
  }
  pen.resetTransform();
  pen.drawImage(crowdRaster.finish(), 0, 0);
}
