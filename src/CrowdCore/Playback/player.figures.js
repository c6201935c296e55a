// Stick figures stand on the plan, with their height drawn up the screen. FigureCapture.cs describes the data.
import { unzigzag, varintsOf } from "./player.bytes.js";
import { isAtShownHeight } from "./player.floors.js";
import { element, run } from "./player.page.js";
import { centimetresPerCssPixel, projectPen } from "./player.view.js";

const FIGURE_HEIGHT = 0.8;

const figures = run.figures.map((figure) => {
  const stride = 3 * figure.parents.length, joints = Int32Array.from(varintsOf(figure.joints), unzigzag);
  for (let i = stride; i < joints.length; i++) joints[i] += joints[i - stride];
  return { ...figure, joints };
});

export function drawFigures(pen, time) {
  const bones = new Path2D();
  let drawn = 0;
  for (const { start, interval, parents, joints, floors } of element("figures").checked ? figures : []) {
    const age = (time - start) / interval + 1e-6, from = Math.floor(age), to = Math.min(from + 1, floors.length - 1);
    if (age < 0 || from >= floors.length || !isAtShownHeight(floors[from])) continue;
    const at = (joint, axis) => {
      const [early, late] = [from, to].map((sample) => joints[3 * (sample * parents.length + joint) + axis]);
      return early + (late - early) * (age - from);
    };
    for (let joint = 1; joint < parents.length; joint++) {
      bones.moveTo(at(joint, 0), at(joint, 1) + FIGURE_HEIGHT * at(joint, 2));
      bones.lineTo(at(parents[joint], 0), at(parents[joint], 1) + FIGURE_HEIGHT * at(parents[joint], 2));
    }
    drawn++;
  }
  projectPen(pen);
  Object.assign(pen, { strokeStyle: "#141920", lineWidth: Math.max(5, centimetresPerCssPixel()), lineCap: "round" });
  pen.stroke(bones);
  pen.canvas.dataset.figures = drawn;
}

export function setUpFigures() {
  element("figuresLabel").hidden = figures.length === 0;
}
