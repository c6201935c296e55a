// A fading line behind each person, in their colour.
import { frameAt, timeOf } from "./player.clock.js";
import { FRAMES_AT_HAND, placesAt } from "./player.crowd.js";
import { isAtShownHeight } from "./player.floors.js";
import { clamp, run } from "./player.page.js";
import { projection, view } from "./player.view.js";

// Frames at fixed multiples, so that a trail's corners stay put as it grows. The first is at or before the start.
function cornerFrames(start, end) {
  const every = Math.max(Math.ceil((end - start) / run.frameInterval / FRAMES_AT_HAND), 1), frames = [];
  const first = every * Math.floor(frameAt(start) / every);
  for (let frame = first; frame <= frameAt(end); frame += every) frames.push(frame);
  return frames;
}

export function drawTrails(raster, people, inks, seconds) {
  const { scale, left, top } = projection(), { time, tenant, count, seat: seats, shade } = people;
  const start = time - seconds, frames = cornerFrames(start, time), corners = frames.map(placesAt);
  const isBold = scale > 0.15 || view.ratio > 1.5;

  // The oldest pieces go first, so that the newer cover them. The last ends where its person is now.
  corners.forEach((from, nth) => {
    const to = corners[nth + 1], began = timeOf(frames[nth]), ended = to ? timeOf(frames[nth + 1]) : time;
    const faded = clamp((start - began) / (ended - began || 1), 0, 1);
    const alpha = 40 + 170 * clamp(((Math.max(began, start) + ended) / 2 - start) / seconds, 0, 1) << 24;
    for (let i = 0; i < count; i++) {
      const seat = seats[i];
      if (from.tenant[seat] !== tenant[seat] || (to && to.tenant[seat] !== tenant[seat])) continue;
      if (!isAtShownHeight(from.z[seat])) continue;
      const x = to ? to.x[seat] : people.x[i], y = to ? to.y[seat] : people.y[i], reach = (1 - faded) * scale;
      raster.line(
        left + x * scale, top - y * scale, (from.x[seat] - x) * reach, (y - from.y[seat]) * reach,
        inks[shade[i]] | alpha, isBold);
    }
  });
}
