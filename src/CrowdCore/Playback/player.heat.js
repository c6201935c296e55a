// Heat maps: of this moment, from the people shown; and of the whole run, from the gauges (see GaugeWriter.cs).
import { bytesOf } from "./player.bytes.js";
import { lastFrame, timeOf } from "./player.clock.js";
import { Gathering } from "./player.crowd.js";
import { isAtShownHeight } from "./player.floors.js";
import { Grid } from "./player.grid.js";
import { element, run } from "./player.page.js";
import { HEAT_RAMP, SHADES } from "./player.palettes.js";
import { inkOf, Raster } from "./player.raster.js";
import { bounds, Box, canvas, centimetresPerCssPixel, projectPen, worldAt } from "./player.view.js";

const MAP_UNITS = { density: "per m²", speed: "m/s", pressure: "per s²" };
const CELL_CSS_PIXELS = 4, CELLS_ACROSS_RUN = 300, FRAMES_FOR_TOP = 8, FRAMES_FOR_MEAN = 300;

const gaugeMaps = run.gauges.filter((gauge) => gauge.kind === "map");
const heatRaster = new Raster(), heatMemo = new Map();

// By 255ths of the top: from clear, through yellow, to deep red.
const HEAT_PIXELS = Int32Array.from({ length: 256 }, (_, level) =>
  inkOf(HEAT_RAMP[level * SHADES >> 8]) | Math.min(4 * level, 225) << 24);

const heatScale = (title, high, unit, isExceeded) => ({ title, colours: HEAT_RAMP, low: 0, high, unit, isExceeded });

// What takes a pass over the run is worked out once for each floor.
function onceForFloor(name, work) {
  const key = `${name} ${element("floor").value}`;
  if (!heatMemo.has(key)) heatMemo.set(key, work());
  return heatMemo.get(key);
}

function pictureOfHeat(raster, cells, columns, top) {
  raster.clear(columns, cells.length / columns);
  for (let i = 0; i < cells.length; i++) raster.pixels[i] = HEAT_PIXELS[Math.min(255 * cells[i] / top, 255) | 0];
  return raster.finish();
}

const gridOfRun = () =>
  new Grid(bounds, Math.max(bounds.right - bounds.left, bounds.top - bounds.bottom) / CELLS_ACROSS_RUN);

function gridOfScreen() {
  const corners = [worldAt(0, 0), worldAt(canvas.clientWidth, canvas.clientHeight)];
  return new Grid(new Box().addAll(corners.flatMap(({ x, y }) => [x, y])), CELL_CSS_PIXELS * centimetresPerCssPixel());
}

// Returns how many moments it visited.
function sampleRun(most, visit) {
  const people = new Gathering(), samples = Math.min(most, lastFrame + 1);
  for (let nth = 0; nth < samples; nth++) {
    visit(people.gather(timeOf(Math.floor((nth + 0.5) / samples * run.frameCount))));
  }
  return samples;
}

function drawDensityNow(pen, people) {
  const scale = onceForFloor("now", () => {
    let most = 0;
    sampleRun(FRAMES_FOR_TOP, (then) => most = Math.max(most, gridOfRun().add(then).smooth(run.peoplePerSeat).most));
    return heatScale("density now", Math.max(Math.ceil(most), 1), MAP_UNITS.density, true);
  });
  const grid = gridOfScreen().add(people).smooth(run.peoplePerSeat);
  pen.drawImage(pictureOfHeat(heatRaster, grid.cells, grid.columns, scale.high), ...grid.box);
  return scale;
}

// It shares the people's legend, and fades where hardly anybody is near.
function drawMeanShade(pen, people, { colours }) {
  const weights = gridOfScreen().add(people).smooth(1), sums = gridOfScreen().add(people, people.shade).smooth(1);
  const alphaPerWeight = 4000 * (weights.cell / 100) ** 2, inks = colours.map(inkOf);
  heatRaster.clear(weights.columns, weights.rows);
  for (let i = 0; i < sums.cells.length; i++) {
    const weight = weights.cells[i];
    if (weight === 0) continue;
    heatRaster.pixels[i] = inks[Math.round(sums.cells[i] / weight)] | Math.min(weight * alphaPerWeight, 170) << 24;
  }
  pen.drawImage(heatRaster.finish(), ...weights.box);
  return null;
}

function meanDensityOfFrames() {
  const grid = gridOfRun();
  grid.smooth(run.peoplePerSeat / sampleRun(FRAMES_FOR_MEAN, (then) => grid.add(then)));
  const top = Math.max(grid.most, 0.001);
  return { top, sheets: [{ picture: pictureOfHeat(new Raster(), grid.cells, grid.columns, top), box: grid.box }] };
}

function meanOfGauges(layer) {
  const top = Math.max(...gaugeMaps.map((map) => map[layer].top));
  const shown = gaugeMaps.filter((map) => map.elevation === undefined || isAtShownHeight(map.elevation));
  const sheets = shown.map((map) => ({
    picture: pictureOfHeat(new Raster(), bytesOf(map[layer].cells), map.columns, 255 * top / map[layer].top),
    box: map.box,
  }));
  return { top, sheets };
}

function drawMeanOfRun(pen, layer) {
  const { sheets, scale } = onceForFloor(layer, () => {
    const mean = gaugeMaps.length > 0 ? meanOfGauges(layer) : meanDensityOfFrames();
    return { ...mean, scale: heatScale(`mean ${layer}`, mean.top, MAP_UNITS[layer], false) };
  });
  for (const { picture, box } of sheets) pen.drawImage(picture, ...box);
  return scale;
}

// Returns the scale for its legend, or null. Names and angles have no mean.
export function drawHeatMap(pen, people, colouring) {
  const list = element("map"), hasMean = !colouring.nameOf && !colouring.isCyclic;
  const meanOption = [...list.options].find((option) => option.value === "colour_now");
  if (meanOption.disabled === hasMean) meanOption.disabled = !hasMean;
  if (meanOption.selected && !hasMean) list.value = "";
  projectPen(pen);
  if (list.value === "density_now") return drawDensityNow(pen, people);
  if (list.value === "colour_now") return drawMeanShade(pen, people, colouring);
  return list.value ? drawMeanOfRun(pen, list.value) : null;
}

export function setUpHeatMaps() {
  const layers = gaugeMaps.length > 0 ? Object.keys(MAP_UNITS) : ["density"];
  element("map").append(
    new Option("No heat map", ""), new Option("Density now", "density_now"),
    new Option("Local mean of the colour", "colour_now"),
    ...layers.map((layer) => new Option(`Mean ${layer} of the run`, layer)));
}
