// The person who has been chosen: finding them, following them, and marking them and their way on the plan.
import { Cursor } from "./player.channel.js";
import { frameAt, lastFrame, timeOf } from "./player.clock.js";
import { crowd, placesAt } from "./player.crowd.js";
import { fields } from "./player.fields.js";
import { isAtShownHeight, showFloorAt } from "./player.floors.js";
import { element } from "./player.page.js";
import { personIn, tenants } from "./player.seats.js";
import { canvas, centimetresPerCssPixel, pan, projectPen, view, worldAt } from "./player.view.js";

// The person's `way` has their places, and their `entrances` the frames in which they came, went away or came back.
export const selection = { person: null, way: [], entrances: [], path: null, floorOfPath: null, isNew: false };

function traceWay({ seat, generation }) {
  const seated = new Cursor(tenants), way = [], entrances = [];
  const position = fields.get("position").reader(), elevation = fields.get("elevation").reader();
  for (let frame = 0, before = 0; frame <= lastFrame; frame++) {
    const tenant = seated.at(frame)[seat], isNew = tenant !== before;
    before = tenant;
    if (Math.abs(tenant) !== generation + 1) continue;
    if (isNew) entrances.push(frame);
    if (tenant < 0) continue;
    const x = 100 * position.at(frame).real(seat, 0), y = 100 * position.real(seat, 1), last = way.at(-1);
    if (isNew || x !== last.x || y !== last.y) way.push({ x, y, z: 100 * elevation.at(frame).real(seat), isNew });
  }
  return { way, entrances };
}

// Null chooses nobody.
export function select(person) {
  Object.assign(selection, { person, path: null, isNew: true }, person ? traceWay(person) : {});
  if (!person) element("follow").checked = false;
}

const selectNth = (i) => select(i < 0 ? null : personIn(crowd.seat[i], crowd.tenant[crowd.seat[i]]));

// Whoever's body is nearest to a point, within a reach; or else nobody.
export function selectNear({ x, y }, reach) {
  const radii = fields.get("radius").shown.at(crowd.frame);
  let best = -1, least = reach;
  for (let i = 0; i < crowd.count; i++) {
    const gap = Math.hypot(crowd.x[i] - x, crowd.y[i] - y) - 100 * radii.real(crowd.seat[i]);
    if (gap <= least) [best, least] = [i, gap];
  }
  selectNth(best);
}

// The next or, for -1, the previous of those on the shown floor.
export function selectAnother(direction) {
  const seats = crowd.seat.subarray(0, crowd.count), own = selection.person ? selection.person.seat : -1;
  const found = direction > 0 ? seats.findIndex((seat) => seat > own) : seats.findLastIndex((seat) => seat < own);
  selectNth(found >= 0 ? found : direction > 0 && crowd.count > 0 ? 0 : crowd.count - 1);
}

// On whichever floor; null while they are not in the scene.
function placeOfSelected(time) {
  const frame = frameAt(time), next = Math.min(frame + 1, lastFrame), now = placesAt(frame), after = placesAt(next);
  const { seat, generation } = selection.person || {};
  if (now.tenant[seat] !== generation + 1) return null;
  const stays = after.tenant[seat] === now.tenant[seat];
  const share = stays ? (time - timeOf(frame)) / (timeOf(next) - timeOf(frame) || 1) : 0;
  const [x, y, z] = ["x", "y", "z"].map((axis) => now[axis][seat] + share * (after[axis][seat] - now[axis][seat]));
  return { x, y, z };
}

// Puts them in the middle of what their panel leaves free: if they are followed, or just chosen and out of sight.
export function followSelected(time) {
  const isFollowed = element("follow").checked, place = (isFollowed || selection.isNew) && placeOfSelected(time);
  selection.isNew = false;
  if (!place) return;
  showFloorAt(place.z);
  const { offsetLeft, offsetTop } = element("inspector"), { clientWidth, clientHeight } = canvas;
  const [width, height] = offsetLeft > offsetTop ? [offsetLeft, clientHeight] : [clientWidth, offsetTop];
  const near = worldAt(0, 0), far = worldAt(width, height);
  if (!isFollowed && place.x > near.x && place.x < far.x && place.y < near.y && place.y > far.y) return;
  Object.assign(view, { x: place.x, y: place.y });
  pan((width - clientWidth) / 2, (height - clientHeight) / 2);
}

function pathOnShownFloor() {
  const path = new Path2D();
  selection.way.forEach(({ x, y, z, isNew }) => isNew || !isAtShownHeight(z) ? path.moveTo(x, y) : path.lineTo(x, y));
  return path;
}

export function drawSelection(pen, time) {
  if (!selection.person) return;
  if (!selection.path || selection.floorOfPath !== element("floor").value) {
    Object.assign(selection, { path: pathOnShownFloor(), floorOfPath: element("floor").value });
  }
  const cssPixel = centimetresPerCssPixel(), place = placeOfSelected(time), marks = new Path2D(selection.path);
  if (place && isAtShownHeight(place.z)) {
    const radius = 100 * fields.get("radius").shown.at(frameAt(time)).real(selection.person.seat) + 6 * cssPixel;
    marks.moveTo(place.x + radius, place.y);
    marks.arc(place.x, place.y, radius, 0, 2 * Math.PI);
  }
  projectPen(pen);
  for (const [strokeStyle, width] of [["#ffffffb0", 4], ["#141920", 1.5]]) {
    Object.assign(pen, { strokeStyle, lineWidth: width * cssPixel, lineJoin: "round" }).stroke(marks);
  }
}
