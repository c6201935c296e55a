// What the colours of the people and of the heat map mean.
import { element, make, setText } from "./player.page.js";
import { cssOf } from "./player.palettes.js";

const MOST_KEYS = 60;
const legend = { colouring: null, scale: null, counts: [] };

function sampleOf(className, background) {
  const sample = make("span", { className });
  sample.style.background = background;
  return sample;
}

function keyOfScale({ title, colours, low, high, unit, isExceeded }) {
  const short = (number) => `${Number(Math.abs(number) < 100 ? number.toPrecision(3) : number.toFixed(0))}`;
  const parts = low === high ? [sampleOf("swatch", cssOf(colours[0]))]
    : [short(low), sampleOf("ramp", `linear-gradient(to right, ${colours.map(cssOf)})`), isExceeded ? "≥ " : ""];
  return make("span", { className: "key" }, `${title}: `, ...parts, `${short(high)} ${unit}`.trim());
}

function buildLegend(colouring) {
  const { colours, nameOf } = colouring;
  legend.colouring = colouring;
  legend.counts = colours.slice(0, nameOf ? MOST_KEYS : 0).map(() => make("small"));
  const keys = !nameOf ? [keyOfScale(colouring)] : legend.counts.map((count, shade) =>
    make("span", { className: "key" }, sampleOf("swatch", cssOf(colours[shade])), nameOf(shade), count));
  if (colours.length > MOST_KEYS) keys.push(`and ${colours.length - MOST_KEYS} more`);
  element("legend").replaceChildren(...keys, make("span", {}, colouring.note || ""));
}

// Beside each name is how many of the people on the shown floor have it.
export function showLegend(colouring, people) {
  if (colouring !== legend.colouring) buildLegend(colouring);
  const counts = new Int32Array(legend.counts.length);
  for (let i = 0; i < people.count; i++) {
    if (people.shade[i] < counts.length) counts[people.shade[i]]++;
  }
  legend.counts.forEach((count, shade) => setText(count, `${counts[shade]}`));
}

// A scale like a colouring's, or null.
export function showMapLegend(scale) {
  if (scale !== legend.scale) element("mapLegend").replaceChildren(...scale ? [keyOfScale(scale)] : []);
  legend.scale = scale;
}
