// Wires the player together. PlayerSource.cs says how these modules become one script.
import { clock, frameAt, seekTo, setUpClock, showClock, tick } from "./player.clock.js";
import { currentColouring, setUpColours } from "./player.colours.js";
import { crowd, headCountAt } from "./player.crowd.js";
import { drawCurves, setUpCurves } from "./player.curves.js";
import { drawFigures, setUpFigures } from "./player.figures.js";
import { setUpFloors } from "./player.floors.js";
import { drawHeatMap, setUpHeatMaps } from "./player.heat.js";
import { setUpInspector, showInspector } from "./player.inspector.js";
import { setUpKeys } from "./player.keys.js";
import { showLegend, showMapLegend } from "./player.legend.js";
import { choose, element, run } from "./player.page.js";
import { drawPeople } from "./player.people.js";
import { drawLabels, drawPlan } from "./player.plan.js";
import { setUpPointers } from "./player.pointers.js";
import { personNumbered } from "./player.seats.js";
import { drawSelection, followSelected, select } from "./player.selection.js";
import { showThinning } from "./player.thinning.js";
import { canvas, fit, measureCanvas, resize } from "./player.view.js";

let isDrawDue = false;

// What reads the layout comes before what changes it.
function draw() {
  const { time } = clock, pen = canvas.getContext("2d", { alpha: false }), colouring = currentColouring();
  drawCurves(time);
  measureCanvas();
  resize(canvas);
  showInspector(frameAt(time));
  followSelected(time);
  colouring.paint(crowd.gather(time));
  drawPlan(pen, time);
  showMapLegend(drawHeatMap(pen, crowd, colouring));
  drawPeople(pen, crowd, colouring);
  drawFigures(pen, time);
  drawSelection(pen, time);
  drawLabels(pen);
  showLegend(colouring, crowd);
  showClock(headCountAt(crowd.frame));
}

// However many events come, the screen is drawn once a refresh; and not at all while nothing changes.
function redraw() {
  if (isDrawDue) return;
  isDrawDue = true;
  requestAnimationFrame((now) => {
    isDrawDue = false;
    tick(now);
    draw();
    if (clock.isPlaying) redraw();
  });
}

// Such as "#t=30&colours=state&person=7".
function readAddress() {
  const address = new URLSearchParams(location.hash.slice(1)), time = parseFloat(address.get("t"));
  for (const id of ["colours", "map", "trails", "floor", "rate"]) choose(element(id), address.get(id));
  if (address.has("person")) select(personNumbered(address.get("person")));
  if (Number.isNaN(time)) return;
  seekTo(time);
  clock.isPlaying = false;
}

document.title = element("title").textContent = run.title || document.title;
setUpClock();
setUpFloors();
setUpColours();
setUpHeatMaps();
setUpCurves();
setUpFigures();
setUpInspector();
setUpPointers(redraw);
setUpKeys();
showThinning();
addEventListener("hashchange", readAddress);
for (const type of ["change", "click", "dblclick", "hashchange", "input", "keydown", "resize", "wheel"]) {
  addEventListener(type, redraw);
}
new ResizeObserver(redraw).observe(canvas);
readAddress();
fit();
draw();
redraw();
