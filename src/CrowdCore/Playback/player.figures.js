// Stick figures stand on the plan, with their height drawn up the screen. FigureCapture.cs describes the data.
const FIGURE_HEIGHT = 0.8;

function decodeVarints(base64) {
  const bytes = atob(base64), numbers = new Int32Array(bytes.length);
  let count = 0;
  for (let at = 0, zigzag = 0, shift = 0; at < bytes.length; at++) {
    const byte = bytes.charCodeAt(at);
    zigzag |= (byte & 0x7f) << shift;
    shift += 7;
    if (byte > 0x7f) continue;
    numbers[count++] = (zigzag >>> 1) ^ -(zigzag & 1);
    zigzag = shift = 0;
  }
  return numbers.subarray(0, count);
}

for (const figure of run.figures) {
  const stride = 3 * figure.parents.length;
  figure.joints = decodeVarints(figure.joints);
  for (let i = stride; i < figure.joints.length; i++) figure.joints[i] += figure.joints[i - stride];
}
element("figuresLabel").hidden = run.figures.length === 0;

// Returns how many it drew.
function drawFigures(pen, time, isAtShownHeight, thinnest) {
  const bones = new Path2D();
  let drawn = 0;
  for (const { start, interval, parents, joints, floors } of element("figures").checked ? run.figures : []) {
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
  Object.assign(pen, { strokeStyle: "#141920", lineWidth: Math.max(5, thinnest), lineCap: "round" });
  pen.stroke(bones);
  return drawn;
}
