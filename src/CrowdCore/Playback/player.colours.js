// The ways to colour people. Each has its `colours`, and a `paint` that gives everybody in a gathering one of them as
// their shade. It also has either `nameOf` a shade, or the `low` and `high` ends of a scale; and maybe a `note`.
import { lastFrame } from "./player.clock.js";
import { placesAt } from "./player.crowd.js";
import { fields } from "./player.fields.js";
import { clamp, element, make, run, tidy } from "./player.page.js";
import { ANGLE_RAMP, CUSTOMARY_COLOURS, FIELD_RAMP, GREY, nthColour, SHADES, SPEED_RAMP } from "./player.palettes.js";
import { bounds } from "./player.view.js";

// The page opens with the first of these that varies.
const TELLING_FIELDS = ["emotion", "acting_role", "action"];
const SURVEYED_VALUES = 20000;

function scaleOf(properties, valueOf) {
  const { low, high } = properties, shadesPerUnit = SHADES / (high - low || 1);
  const shadeOf = (value) => clamp(Math.floor((value - low) * shadesPerUnit), 0, SHADES - 1);
  return {
    ...properties,
    paint(people) {
      if (properties.field) properties.field.shown.at(people.frame);
      for (let i = 0; i < people.count; i++) people.shade[i] = shadeOf(valueOf(people, i));
    },
  };
}

const byWalkingSpeed = () => scaleOf(
  { title: "walking speed", colours: SPEED_RAMP, low: 0, high: 1.5, unit: "m/s", isExceeded: true },
  (people, i) => people.speed[i]);

// Over a few seconds, so that a sidestep does not change it.
const byDirection = () => ({
  colours: [0x1c6fb8, 0x1f9a78, 0xe0601c, 0x9b59d0, GREY],
  nameOf: (shade) => ["east", "north", "west", "south", "standing"][shade],
  paint({ frame, count, seat: seats, tenant, x, y, shade }) {
    const reach = Math.ceil(2 / run.frameInterval), middle = reach * Math.round(frame / reach);
    const from = placesAt(Math.max(middle - reach, 0)), to = placesAt(Math.min(middle + reach, lastFrame));
    for (let i = 0; i < count; i++) {
      const seat = seats[i], was = from.tenant[seat] === tenant[seat], stays = to.tenant[seat] === tenant[seat];
      const dx = (stays ? to.x[seat] : x[i]) - (was ? from.x[seat] : x[i]);
      const dy = (stays ? to.y[seat] : y[i]) - (was ? from.y[seat] : y[i]);
      shade[i] = dx * dx + dy * dy < 100 ? 4 : Math.round(Math.atan2(dy, dx) * 2 / Math.PI) & 3;
    }
  },
});

// The scale leaves out the highest hundredth, so that a few outliers do not wash out the rest.
function byAmount(field) {
  const amountOf = field.type === "real" ? (reader, seat) => reader.real(seat)
    : (reader, seat) => Math.sqrt(reader.real(seat, 0) ** 2 + reader.real(seat, 1) ** 2);
  const skip = Math.ceil(field.channels[0].bytes.length / SURVEYED_VALUES) || 1, sample = [];
  let low = Infinity, most = -Infinity, seen = 0;
  field.survey((reader, seat) => {
    const amount = amountOf(reader, seat);
    low = Math.min(low, amount);
    most = Math.max(most, amount);
    if (seen++ % skip === 0) sample.push(amount);
  });
  if (seen === 0) low = most = 0;
  const usual = Float64Array.from(sample).sort()[Math.floor(0.99 * sample.length)], high = usual > low ? usual : most;
  return scaleOf(
    { field, title: field.label, colours: FIELD_RAMP, low, high, unit: field.unit, isExceeded: most > high },
    (people, i) => amountOf(field.shown, people.seat[i]));
}

function byAngle(field) {
  const middleX = (bounds.left + bounds.right) / 200, middleY = (bounds.bottom + bounds.top) / 200, { shown } = field;
  const isPoint = field.type === "point", title = isPoint ? `${field.label}, by bearing from the middle` : field.label;
  const angleOf = isPoint ? (seat) => Math.atan2(shown.real(seat, 1) - middleY, shown.real(seat, 0) - middleX)
    : (seat) => shown.real(seat) - 2 * Math.PI * Math.round(shown.real(seat) / (2 * Math.PI));
  return scaleOf(
    { field, title, colours: ANGLE_RAMP, low: -Math.PI, high: Math.PI, unit: "rad", isCyclic: true },
    (people, i) => angleOf(people.seat[i]));
}

// Only the values that somebody is seen with take a colour. Zero is grey.
function byValue(field) {
  const seen = new Set(), customary = CUSTOMARY_COLOURS[field.name];
  field.survey((reader, seat) => void seen.add(reader.key(seat)));
  const keys = [...seen].sort((a, b) => a < b ? -1 : 1), shades = new Map(keys.map((key, shade) => [key, shade]));

  // Keys of 64 bits are slow to look up, so each seat remembers its last.
  const [lows, highs, remembered] = [0, 1, 2].map(() => new Int32Array(run.seatCount).fill(-1));
  let taken = 0;
  return {
    colours: keys.map((key) => !key ? GREY : (customary && customary[field.nameOf(key)]) || nthColour(taken++)),
    nameOf: (shade) => field.nameOf(keys[shade]),
    paint(people) {
      const reader = field.shown.at(people.frame), [low, high = low] = reader.numbers;
      for (let i = 0; i < people.count; i++) {
        const seat = people.seat[i];
        if (remembered[seat] < 0 || lows[seat] !== low[seat] || highs[seat] !== high[seat]) {
          remembered[seat] = shades.get(reader.key(seat));
          lows[seat] = low[seat];
          highs[seat] = high[seat];
        }
        people.shade[i] = remembered[seat];
      }
    },
  };
}

const OF_MOTION = new Map([["walking_speed", byWalkingSpeed], ["direction", byDirection]]);
const chosenColouring = { name: null, colouring: null };

function colouringNamed(name) {
  const field = fields.get(name);
  if (!field) return OF_MOTION.get(name)();
  const by = !field.isReal ? byValue : field.type === "point" || field.unit === "rad" ? byAngle : byAmount;
  return { ...by(field), note: field.stride > 1 ? `(kept every ${tidy(field.stride * run.frameInterval)} s)` : "" };
}

export function currentColouring() {
  const name = element("colours").value;
  if (chosenColouring.name !== name) Object.assign(chosenColouring, { name, colouring: colouringNamed(name) });
  return chosenColouring.colouring;
}

export function setUpColours() {
  const sorted = [...fields.values()].sort((a, b) => a.name.localeCompare(b.name));
  const optionsOf = (varies) => sorted.filter((field) => field.varies === varies)
    .map((field) => new Option(`By ${field.label}`, field.name));
  element("colours").append(
    ...[...OF_MOTION.keys()].map((name) => new Option(`By ${name.replace("_", " ")}`, name)),
    make("optgroup", { label: "Fields that vary" }, ...optionsOf(true)),
    make("optgroup", { label: "The same for everybody" }, ...optionsOf(false)));
  element("colours").value =
    TELLING_FIELDS.find((name) => fields.has(name) && fields.get(name).varies) || "walking_speed";
}
