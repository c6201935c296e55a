// Which heights are shown.
import { choose, element, run } from "./player.page.js";

const ALL_FLOORS = "all", STOREY = 300;

const flatFloors = run.areas.filter((area) => area.kind === "floor").map((floor) => floor.elevation);
const meshFloors = run.facets.filter((_, i) => i % 3 === 2).map((height) => STOREY * Math.round(height / STOREY));
const storeys = [...new Set(flatFloors.length > 0 ? flatFloors : meshFloors)].sort((a, b) => a - b);

export const hasFloor = storeys.length > 0;
export const shownHeights = { low: -Infinity, high: Infinity };

export const isAtShownHeight = (elevation, rise = 0) =>
  elevation + rise / 2 >= shownHeights.low && elevation - rise / 2 <= shownHeights.high;

// A floor reaches at least half-way to the next, so that nobody on the stairs is on neither.
function readFloor() {
  const nth = element("floor").selectedIndex, own = storeys[nth];
  const reachTo = (other) => own === undefined || other === undefined ? Infinity
    : Math.max(Math.abs(other - own), STOREY) / 2;
  shownHeights.low = (own || 0) - reachTo(storeys[nth - 1]);
  shownHeights.high = (own || 0) + reachTo(storeys[nth + 1]);
}

export function showFloorAt(elevation) {
  if (isAtShownHeight(elevation)) return;
  const nearest = storeys.reduce((best, each) => Math.abs(each - elevation) < Math.abs(best - elevation) ? each : best);
  choose(element("floor"), `${nearest}`);
}

export function setUpFloors() {
  const list = element("floor");
  for (const elevation of storeys) list.add(new Option(`Floor at ${elevation / 100} m`, elevation));
  list.hidden = storeys.length < 2;
  list.add(new Option("All floors", ALL_FLOORS, false, list.hidden || flatFloors.length === 0));
  list.addEventListener("change", readFloor);
  readFloor();
}
