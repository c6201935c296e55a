// The gauges' curves, under the plan. GaugeWriter.cs describes the data.
import { element, make, run } from "./player.page.js";
import { resize } from "./player.view.js";

const CURVE_COLOURS = ["#8ff0b5", "#f2b45a"];
const charts = run.gauges.filter((gauge) => gauge.times && gauge.times.length > 1)
  .map((gauge) => ({ ...gauge, sheet: make("canvas", { role: "img", ariaLabel: gauge.name || gauge.kind }), key: "" }));

// Each curve has a scale of its own, and its label gives its value now and at most.
function drawChart({ sheet, name, kind, times, curves }, now, width, height) {
  const pen = sheet.getContext("2d"), x = (at) => (at - times[0]) / (times.at(-1) - times[0]) * (width - 1);
  resize(sheet, Math.ceil(width * devicePixelRatio), Math.ceil(height * devicePixelRatio));
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, width + 1, height + 1);
  Object.assign(pen, { font: "12px system-ui, sans-serif", fillStyle: "#aeb8c4" });
  pen.fillText(name || kind, 0, 14, width);
  pen.fillRect(x(times[now]), 34, 1, height - 34);
  Object.entries(curves).forEach(([label, values], nth) => {
    const low = Math.min(...values, 0), high = Math.max(...values, 0);
    pen.strokeStyle = pen.fillStyle = CURVE_COLOURS[nth];
    pen.fillText(`${label}: ${values[now]} (most ${high})`, nth * width / 2, 29, width / 2 - 6);
    pen.beginPath();
    const y = (value) => height - 2 - (value - low) / (high - low || 1) * (height - 38);
    values.forEach((value, i) => pen.lineTo(x(times[i]), y(value)));
    pen.stroke();
  });
}

export function drawCurves(time) {
  element("curves").hidden = !element("charts").checked;
  for (const chart of element("charts").checked ? charts : []) {
    const { clientWidth, clientHeight } = chart.sheet, now = Math.max(chart.times.findLastIndex((at) => at <= time), 0);
    const key = `${now} ${clientWidth} ${devicePixelRatio}`;
    if (key !== chart.key) drawChart(chart, now, clientWidth, clientHeight);
    chart.key = key;
  }
}

// A low window, such as a notebook's, needs its room for the plan.
export function setUpCurves() {
  element("curves").append(...charts.map((chart) => chart.sheet));
  element("chartsLabel").hidden = charts.length === 0;
  element("charts").checked = innerHeight >= 600;
}
