// The place: floors, walls, doors, hazards and what stands about. PlanWriter.cs and ConditionLog.cs describe the data.
import { hasFloor, isAtShownHeight, shownHeights } from "./player.floors.js";
import { make, run } from "./player.page.js";
import { Box, projection, projectPen, resize, view } from "./player.view.js";

const AREA_COLOURS = {
  floor: "#f1eee7", area: "#c9b45866", door: "#b5651d40", closedDoor: "#b5651d", obstacle: "#1d232b",
  source: "#3f83d833", exit: "#22a55b99", gauge: "#9b59d01a",
};
const CALM = { closed: [], hazards: [], incidents: [] };
const isShown = (thing) => isAtShownHeight(thing.elevation, thing.rise);

function trace(path, coordinates, stride = 2) {
  path.moveTo(coordinates[0], coordinates[1]);
  for (let i = stride; i < coordinates.length; i += stride) path.lineTo(coordinates[i], coordinates[i + 1]);
}

// Triangles are drawn in bands of height, from the bottom up; the higher, the lighter. A band is shown on every floor
// that its triangles reach.
function sliceByHeight(facets) {
  const bands = new Map();
  for (let i = 0; i < facets.length; i += 9) {
    const heights = [2, 5, 8].map((z) => 50 * Math.round(facets[i + z] / 50));
    const low = Math.min(...heights), high = Math.max(...heights), key = `${low} ${high}`;
    if (!bands.has(key)) bands.set(key, { elevation: (low + high) / 2, rise: high - low, path: new Path2D() });
    trace(bands.get(key).path, facets.slice(i, i + 9), 3);
  }
  return [...bands.values()].sort((a, b) => a.elevation - b.elevation).map((band, nth) =>
    ({ ...band, colour: `hsl(40 20% ${90 - 32 * (bands.size - 1 - nth) / Math.max(bands.size - 1, 4)}%)` }));
}

const slopes = sliceByHeight(run.facets);
const areas = run.areas.map((area) => {
  const path = new Path2D();
  for (const ring of area.rings) trace(path, [...ring, ring[0], ring[1]]);
  return { ...area, path, box: new Box().addAll(area.rings.flat()) };
});
const namedAreas = areas.filter((area) => area.name);

function drawAreas(pen, closed) {
  const kindOf = (area) => area.kind === "door" && closed.has(area.id) ? "closedDoor" : area.kind;
  for (const [kind, colour] of Object.entries(AREA_COLOURS)) {
    pen.fillStyle = pen.strokeStyle = colour;
    for (const area of areas.filter((each) => kindOf(each) === kind && isShown(each))) {
      pen.fill(area.path);
      if (kind === "exit" || kind === "closedDoor") pen.stroke(area.path);
    }
    for (const band of kind === "floor" ? slopes.filter(isShown) : []) {
      pen.fillStyle = band.colour;
      pen.fill(band.path);
    }
  }
}

function drawLinksAndGauges(pen) {
  const links = new Path2D(), lines = new Path2D();
  for (let i = 0; i < run.links.length; i += 4) trace(links, run.links.slice(i, i + 4));
  for (const gauge of run.gauges) {
    if (gauge.line.length > 0 && (gauge.elevation === undefined || isShown(gauge))) trace(lines, gauge.line);
  }
  pen.strokeStyle = "#9b59d0";
  pen.stroke(links);
  pen.strokeStyle = "#1c6fb899";
  pen.stroke(lines);
}

function drawMarks(pen, places, colour, width, height) {
  const marks = new Path2D();
  for (let i = 0; i < places.length; i += 3) {
    if (isAtShownHeight(places[i + 2])) marks.rect(places[i] - width / 2, places[i + 1] - height / 2, width, height);
  }
  pen.fillStyle = colour;
  pen.fill(marks);
}

function drawDangers(pen, { hazards, incidents }) {
  const rooms = new Path2D();
  for (const corners of hazards.map((room) => run.rooms[room])) {
    for (let i = 0; i < corners.length; i += 9) {
      if ([2, 5, 8].some((z) => isAtShownHeight(corners[i + z]))) trace(rooms, corners.slice(i, i + 9), 3);
    }
  }
  pen.fillStyle = "#e8401c80";
  pen.fill(rooms);
  pen.fillStyle = "#9b59d018";
  for (let i = 0; i < incidents.length; i += 4) {
    if (!isAtShownHeight(incidents[i + 2])) continue;
    pen.beginPath();
    pen.arc(incidents[i], incidents[i + 1], incidents[i + 3], 0, 2 * Math.PI);
    pen.fill();
  }
}

function paintPlan(pen, conditions) {
  const cssPixel = view.ratio / projection().scale;
  pen.resetTransform();
  pen.fillStyle = hasFloor ? AREA_COLOURS.obstacle : AREA_COLOURS.floor;
  pen.fillRect(0, 0, view.width, view.height);
  projectPen(pen);
  pen.lineWidth = 3 * cssPixel;
  drawAreas(pen, new Set(conditions.closed));
  drawLinksAndGauges(pen);
  drawMarks(pen, run.slots, "#8a6d3b55", 52, 52);
  Object.assign(pen, { strokeStyle: "#1c6fb870", lineWidth: cssPixel });
  for (const area of areas.filter((each) => each.kind === "situation" && isShown(each))) pen.stroke(area.path);
  drawDangers(pen, conditions);
  drawMarks(pen, run.signs, "#22a55b", 50, 24);
}

// The plan is painted again only when something in it, or the view of it, has changed.
const backdrop = { picture: make("canvas"), key: "" };

export function drawPlan(pen, time) {
  const moment = run.conditions.findLastIndex((each) => each.time <= time + 1e-6);
  const key = JSON.stringify([view, shownHeights, moment]);
  if (key !== backdrop.key) {
    resize(backdrop.picture);
    paintPlan(backdrop.picture.getContext("2d", { alpha: false }), run.conditions[moment] || CALM);
    backdrop.key = key;
  }
  pen.resetTransform();
  pen.drawImage(backdrop.picture, 0, 0);
}

// The exits' names, and a bar for scale.
export function drawLabels(pen) {
  const { scale, left, top } = projection(), { ratio } = view, foot = view.height / ratio;
  pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  Object.assign(pen, { font: "13px system-ui, sans-serif", textAlign: "center", lineWidth: 3, lineJoin: "round" });
  Object.assign(pen, { strokeStyle: "#141920", fillStyle: "#8ff0b5" });
  const label = (text, x, y) => {
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
  };
  for (const { name, box } of namedAreas.filter(isShown)) {
    label(name, (left + (box.left + box.right) / 2 * scale) / ratio, (top - box.top * scale) / ratio - 6);
  }
  const metres = 10 ** Math.floor(Math.log10(2 * ratio / scale)), length = metres * 100 * scale / ratio;
  pen.fillStyle = "#d5dce4";
  pen.strokeRect(16, foot - 14, length, 2);
  pen.fillRect(16, foot - 14, length, 2);
  label(`${metres} m`, 16 + length / 2, foot - 20);
}
