// Lengths are centimetres. PlaybackPage.cs describes the data. "#t=30" in the address opens paused at 30 s, and
// "&map=density", "&colours=direction" or "&floor=300" choose from the lists.
const canvas = element("view");
const pen = canvas.getContext("2d");
const PANICS = 1, FALLEN = 2;
const AREA_COLOURS = {
  floor: "#f1eee7", area: "#c9b45866", door: "#b5651d40", closedDoor: "#b5651d", obstacle: "#1d232b",
  source: "#3f83d833", exit: "#22a55b99", gauge: "#9b59d01a",
};
const ALL_FLOORS = "all";

function decodeTracks(base64) {
  const numbers = decodeVarints(base64);
  let at = 0;
  const next = () => numbers[at++];
  const tracks = [];
  while (at < numbers.length) {
    const track = { first: next(), frames: next(), radius: next() };
    track.points = new Int32Array(2 * track.frames);
    track.heights = new Int32Array(track.frames);
    track.marks = new Int32Array(track.frames);
    track.feelings = new Int32Array(track.frames);
    for (let i = 0, x = 0, y = 0, z = 0, mark = 0, feeling = 0; i < track.frames; i++) {
      track.points.set([x += next(), y += next()], 2 * i);
      track.heights[i] = z += next();
      track.marks[i] = mark += next();
      track.feelings[i] = feeling += next();
    }
    tracks.push(track);
  }
  return tracks;
}

function boundsOf(pointLists) {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const points of pointLists) {
    for (let i = 0; i < points.length; i += 2) {
      box.left = Math.min(box.left, points[i]);
      box.right = Math.max(box.right, points[i]);
      box.bottom = Math.min(box.bottom, points[i + 1]);
      box.top = Math.max(box.top, points[i + 1]);
    }
  }
  return box.left <= box.right ? box : { left: 0, right: 0, bottom: 0, top: 0 };
}

// Triangles are drawn in bands of height, from the bottom up; the higher, the lighter. A band is shown on every floor
// that its triangles reach.
function sliceByHeight(facets) {
  const bands = new Map();
  for (let i = 0; i < facets.length; i += 9) {
    const heights = [2, 5, 8].map((z) => 50 * Math.round(facets[i + z] / 50));
    const low = Math.min(...heights), high = Math.max(...heights), key = `${low} ${high}`;
    if (!bands.has(key)) bands.set(key, { elevation: (low + high) / 2, rise: high - low, path: new Path2D() });
    const { path } = bands.get(key);
    path.moveTo(facets[i], facets[i + 1]);
    for (const corner of [3, 6, 0]) path.lineTo(facets[i + corner], facets[i + corner + 1]);
  }
  return [...bands.values()].sort((a, b) => a.elevation - b.elevation).map((band, nth) =>
    ({ ...band, colour: `hsl(40 20% ${90 - 32 * (bands.size - 1 - nth) / Math.max(bands.size - 1, 4)}%)` }));
}

const tracks = decodeTracks(run.tracks);
const floors = run.areas.filter((area) => area.kind === "floor");
const slopes = sliceByHeight(run.facets);
const bounds = boundsOf([
  ...run.areas.flatMap((area) => area.rings), ...tracks.map((track) => track.points),
  run.facets.filter((_, i) => i % 3 < 2),
]);
const lastFrame = run.frameCount - 1;
const view = { x: 0, y: 0, zoom: 1 };
let frame = 0;
let playing = true;

for (const area of run.areas) {
  area.bounds = boundsOf(area.rings);
  area.path = new Path2D();
  for (const ring of area.rings) {
    area.path.moveTo(ring[0], ring[1]);
    for (let i = 2; i < ring.length; i += 2) area.path.lineTo(ring[i], ring[i + 1]);
    area.path.closePath();
  }
}

const colourings = colouringsFor(tracks);
for (const name of Object.keys(colourings)) element("colours").add(new Option(`By ${name}`, name));
for (const moment of run.conditions) moment.closed = new Set(moment.closed);

const isAtShownHeight = (elevation, rise = 0) =>
  element("floor").value === ALL_FLOORS || Math.abs(elevation - element("floor").value) <= 150 + rise / 2;
const isShown = (thing) => isAtShownHeight(thing.elevation, thing.rise);

// Screen pixels per centimetre.
const scale = () => view.zoom * 0.94 * Math.min(
  canvas.clientWidth / (bounds.right - bounds.left + 200), canvas.clientHeight / (bounds.top - bounds.bottom + 200));

function fit() {
  Object.assign(view, { x: (bounds.left + bounds.right) / 2, y: (bounds.bottom + bounds.top) / 2, zoom: 1 });
}

function drawPeople() {
  const { colours, shadeOf } = colourings[element("colours").value];
  const paths = colours.map(() => new Path2D()), fallen = new Path2D(), panicking = new Path2D();
  const smallest = 1 / scale();
  let present = 0;
  for (const track of tracks) {
    const age = frame - track.first;
    if (age < 0 || age >= track.frames) continue;
    present++;
    if (!isAtShownHeight(track.heights[Math.floor(age)])) continue;
    const { points } = track;
    const from = 2 * Math.max(0, Math.min(Math.floor(age), track.frames - 2));
    const to = Math.min(from + 2, points.length - 2);
    const dx = points[to] - points[from], dy = points[to + 1] - points[from + 1];
    const share = Math.min(age - from / 2, 1);
    const x = points[from] + dx * share, y = points[from + 1] + dy * share;
    const radius = Math.max(track.radius, smallest), mark = track.marks[Math.floor(age)];
    if (mark & FALLEN) {
      const angle = (mark >> 2 & 511) * Math.PI / 180;
      fallen.moveTo(x + 2.25 * radius * Math.cos(angle), y + 2.25 * radius * Math.sin(angle));
      fallen.ellipse(x, y, 2.25 * radius, 1.25 * radius, angle, 0, 2 * Math.PI);
      continue;
    }
    const shade = shadeOf(track, Math.floor(age), Math.hypot(dx, dy) / run.frameInterval);
    for (const path of mark & PANICS ? [paths[shade], panicking] : [paths[shade]]) {
      path.moveTo(x + radius, y);
      path.arc(x, y, radius, 0, 2 * Math.PI);
    }
  }
  paths.forEach((path, index) => {
    pen.fillStyle = colours[index];
    pen.fill(path);
  });
  Object.assign(pen, { strokeStyle: "#141920", fillStyle: "#3b1d5acc", lineWidth: 4 });
  pen.stroke(panicking);
  pen.fill(fallen);
  return present;
}

function drawHazardsAndSigns(rooms) {
  const hazards = new Path2D();
  for (const corners of rooms.map((room) => run.rooms[room])) {
    for (let i = 0; i < corners.length; i += 9) {
      if (![2, 5, 8].some((z) => isAtShownHeight(corners[i + z]))) continue;
      hazards.moveTo(corners[i], corners[i + 1]);
      for (const corner of [3, 6, 0]) hazards.lineTo(corners[i + corner], corners[i + corner + 1]);
    }
  }
  pen.fillStyle = "#e8401c80";
  pen.fill(hazards);
  pen.fillStyle = "#22a55b";
  for (let i = 0; i < run.signs.length; i += 3) {
    if (isAtShownHeight(run.signs[i + 2])) pen.fillRect(run.signs[i] - 25, run.signs[i + 1] - 12, 50, 24);
  }
}

function drawSlotsAndSituations() {
  const slots = new Path2D();
  for (let i = 0; i < run.slots.length; i += 3) {
    if (isAtShownHeight(run.slots[i + 2])) slots.rect(run.slots[i] - 26, run.slots[i + 1] - 26, 52, 52);
  }
  Object.assign(pen, { fillStyle: "#8a6d3b55", strokeStyle: "#1c6fb870", lineWidth: 1 / scale() });
  pen.fill(slots);
  for (const area of run.areas.filter((area) => area.kind === "situation" && isShown(area))) pen.stroke(area.path);
}

function drawIncidents(incidents) {
  pen.fillStyle = "#9b59d018";
  for (let i = 0; i < incidents.length; i += 4) {
    if (!isAtShownHeight(incidents[i + 2])) continue;
    pen.beginPath();
    pen.arc(incidents[i], incidents[i + 1], incidents[i + 3], 0, 2 * Math.PI);
    pen.fill();
  }
}

function drawLabels() {
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  Object.assign(pen, { font: "13px system-ui, sans-serif", textAlign: "center", lineWidth: 3, lineJoin: "round" });
  Object.assign(pen, { strokeStyle: "#141920", fillStyle: "#8ff0b5" });
  const label = (text, x, y) => {
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
  };
  for (const { name, bounds: box } of run.areas.filter((area) => area.name && isShown(area))) {
    label(name, canvas.clientWidth / 2 + ((box.left + box.right) / 2 - view.x) * scale(),
      canvas.clientHeight / 2 - (box.top - view.y) * scale() - 6);
  }
  const metres = 10 ** Math.floor(Math.log10(2 / scale()));
  pen.fillStyle = "#aeb8c4";
  pen.fillRect(16, canvas.clientHeight - 14, metres * 100 * scale(), 3);
  label(`${metres} m`, 16 + metres * 50 * scale(), canvas.clientHeight - 20);
}

function draw() {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  if (floors.length + slopes.length === 0) {
    pen.fillStyle = AREA_COLOURS.floor;
    pen.fillRect(0, 0, canvas.width, canvas.height);
  }
  const pixels = scale() * devicePixelRatio;
  pen.setTransform(pixels, 0, 0, -pixels, canvas.width / 2 - view.x * pixels, canvas.height / 2 + view.y * pixels);
  pen.lineWidth = 3 / scale();
  const time = run.startTime + frame * run.frameInterval;
  const moment = run.conditions.findLast((each) => each.time <= time + 1e-6) ?? { closed: new Set(), hazards: [] };
  const kindOf = (area) => area.kind === "door" && moment.closed.has(area.id) ? "closedDoor" : area.kind;
  for (const [kind, colour] of Object.entries(AREA_COLOURS)) {
    pen.fillStyle = pen.strokeStyle = colour;
    for (const area of run.areas.filter((each) => kindOf(each) === kind && isShown(each))) {
      pen.fill(area.path);
      if (kind === "exit" || kind === "closedDoor") pen.stroke(area.path);
    }
    for (const band of kind === "floor" ? slopes.filter(isShown) : []) {
      pen.fillStyle = band.colour;
      pen.fill(band.path);
    }
  }
  pen.strokeStyle = "#9b59d0";
  pen.beginPath();
  for (let i = 0; i < run.links.length; i += 4) {
    pen.moveTo(run.links[i], run.links[i + 1]);
    pen.lineTo(run.links[i + 2], run.links[i + 3]);
  }
  pen.stroke();
  drawSlotsAndSituations();
  drawHazardsAndSigns(moment.hazards);
  drawIncidents(moment.incidents ?? []);
  drawGauges(pen, isAtShownHeight);
  const present = drawPeople();
  canvas.dataset.figures = drawFigures(pen, time, isAtShownHeight, 1 / scale());
  drawCurves(time);
  drawLabels();
  element("seek").value = frame;
  element("play").textContent = playing ? "Pause" : "Play";
  element("status").textContent = `${time.toFixed(1)} s · ${present} people`;
}

let lastTick = performance.now();
function tick(now) {
  if (playing) {
    const seconds = Math.max(0, Math.min((now - lastTick) / 1000, 0.25)) * element("rate").value;
    frame = Math.min(frame + seconds / run.frameInterval, lastFrame);
    playing = frame < lastFrame;
    draw();
  }
  lastTick = now;
  requestAnimationFrame(tick);
}

function on(target, type, change) {
  target.addEventListener(type, (event) => {
    if (change(event) !== false) draw();
  }, { passive: false });
}

on(window, "resize", () => {});
for (const list of ["floor", "map", "figures"]) on(element(list), "change", () => {});
on(element("colours"), "change", () => showLegend(colourings));
on(element("seek"), "input", (event) => { frame = Number(event.target.value); });
on(element("play"), "click", () => {
  playing = !playing;
  if (playing && frame >= lastFrame) frame = 0;
});
on(canvas, "dblclick", fit);
on(canvas, "pointermove", (event) => {
  if (!event.buttons) return false;
  view.x -= event.movementX / scale();
  view.y += event.movementY / scale();
  return true;
});
on(canvas, "wheel", (event) => {
  event.preventDefault();
  const before = scale();
  view.zoom = Math.max(0.5, Math.min(view.zoom * Math.exp(-event.deltaY / 400), 2000));
  view.x += (event.offsetX - canvas.clientWidth / 2) * (1 / before - 1 / scale());
  view.y -= (event.offsetY - canvas.clientHeight / 2) * (1 / before - 1 / scale());
});

document.title = element("title").textContent = run.title || document.title;
element("ramp").style.background = `linear-gradient(to right, ${SPEED_COLOURS})`;
element("seek").max = lastFrame;
const storeys = floors.length > 0 ? floors.map((floor) => floor.elevation)
  : slopes.map((band) => 300 * Math.round(band.elevation / 300));
for (const elevation of [...new Set(storeys)].sort((a, b) => a - b)) {
  element("floor").add(new Option(`Floor at ${elevation / 100} m`, elevation));
}
element("floor").hidden = element("floor").length < 2;
element("floor").add(new Option("All floors", ALL_FLOORS, false, element("floor").hidden || floors.length === 0));
const address = new URLSearchParams(location.hash.slice(1));
for (const list of ["colours", "map", "floor"].map(element)) {
  const named = [...list.options].findIndex((option) => option.value === address.get(list.id));
  list.selectedIndex = named >= 0 ? named : list.id === "floor" ? list.selectedIndex : 0;
}
const openAt = parseFloat(address.get("t"));
if (!Number.isNaN(openAt)) {
  frame = Math.max(0, Math.min((openAt - run.startTime) / run.frameInterval, lastFrame));
  playing = false;
}
showLegend(colourings);
fit();
draw();
requestAnimationFrame(tick);
