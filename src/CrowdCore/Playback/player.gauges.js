"use strict";
// The first part of the player's script: the gauges' maps and curves. GaugeWriter.cs describes the data.
const element = (id) => document.getElementById(id);
const run = JSON.parse(element("run").textContent);
const MAP_UNITS = { density: "per m²", speed: "m/s", pressure: "per s²" };
const CURVE_COLOURS = ["#8ff0b5", "#f2b45a"];
const maps = run.gauges.filter((gauge) => gauge.kind === "map");

// From clear yellow to deep red.
const heat = (share) => [250 - 110 * share * share, 220 * (1 - share), 90 - 50 * share, 235 * Math.min(3 * share, 1)];

function pictureOf(map, layer, top) {
  const cells = atob(map[layer].cells);
  const picture = Object.assign(
    document.createElement("canvas"), { width: map.columns, height: cells.length / map.columns });
  const pixels = new ImageData(picture.width, picture.height);
  for (let i = 0; i < cells.length; i++) pixels.data.set(heat(cells.charCodeAt(i) / 255 * map[layer].top / top), 4 * i);
  picture.getContext("2d").putImageData(pixels, 0, 0);
  return picture;
}

function drawGauges(pen, isAtShownHeight) {
  const isShown = (gauge) => gauge.elevation === undefined || isAtShownHeight(gauge.elevation);
  const layer = element("map").value;
  element("map").hidden = maps.length === 0;
  element("levels").hidden = maps.length === 0 || !layer;
  for (const map of layer ? maps.filter(isShown) : []) {
    const top = Math.max(...maps.map((each) => each[layer].top));
    pen.drawImage(map[layer].picture ??= pictureOf(map, layer, top), ...map.box);
    element("mapTop").textContent = `${top.toPrecision(2)} ${MAP_UNITS[layer]}, mean`;
  }
  pen.strokeStyle = "#1c6fb899";
  for (const { line } of run.gauges.filter(isShown)) {
    pen.beginPath();
    for (let i = 0; i < line.length; i += 2) pen.lineTo(line[i], line[i + 1]);
    pen.stroke();
  }
}

const charts = run.gauges.filter((gauge) => gauge.times?.length > 1)
  .map((gauge) => ({ ...gauge, canvas: element("curves").appendChild(document.createElement("canvas")) }));

// Each curve has a scale of its own, and its label gives its value now and at most.
function drawCurves(time) {
  for (const { canvas, name, kind, times, curves } of charts) {
    const width = canvas.clientWidth, height = canvas.clientHeight, pen = canvas.getContext("2d");
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    pen.scale(devicePixelRatio, devicePixelRatio);
    const x = (at) => (at - times[0]) / (times.at(-1) - times[0]) * width;
    const now = Math.max(times.findLastIndex((at) => at <= time), 0);
    Object.assign(pen, { font: "12px system-ui, sans-serif", fillStyle: "#aeb8c4" });
    pen.fillText(name || kind, 0, 14, width);
    pen.fillRect(x(time), 34, 1, height - 34);
    Object.entries(curves).forEach(([label, values], nth) => {
      const low = Math.min(...values, 0), high = Math.max(...values, 0);
      pen.strokeStyle = pen.fillStyle = CURVE_COLOURS[nth];
      pen.fillText(`${label}: ${values[now]} (most ${high})`, nth * width / 2, 29, width / 2 - 6);
      pen.beginPath();
      values.forEach((value, i) =>
        pen.lineTo(x(times[i]), height - 2 - (value - low) / (high - low || 1) * (height - 38)));
      pen.stroke();
    });
  }
}

const heatColours = [0, 0.33, 0.67, 1].map(heat).map(([r, g, b]) => `rgb(${r} ${g} ${b})`);
element("mapRamp").style.background = `linear-gradient(to right, ${heatColours})`;

