// The moment that is shown, and the controls that move it.
import { clamp, element, run, setText } from "./player.page.js";

// Seconds of watching: the page opens at a speed that takes no longer, and offers none that takes much less.
const LONGEST_WATCH = 150, SHORTEST_WATCH = 5;

export const lastFrame = run.frameCount - 1;
export const clock = { time: run.startTime, isPlaying: true, lastTick: null };

// The last frame is the run's end, which may come before a whole interval has passed.
export const timeOf = (frame) => frame >= lastFrame ? run.endTime : run.startTime + frame * run.frameInterval;

export const frameAt = (time) => time >= run.endTime - 1e-6 ? lastFrame
  : clamp(Math.floor((time - run.startTime) / run.frameInterval + 1e-6), 0, lastFrame);

export function seekTo(time) {
  clock.time = clamp(time, run.startTime, run.endTime);
}

export function stepFrames(count) {
  const frame = frameAt(clock.time), isPastIt = clock.time > timeOf(frame) + 1e-6;
  clock.isPlaying = false;
  seekTo(timeOf(frame + count + (count < 0 && isPastIt ? 1 : 0)));
}

export function togglePlaying() {
  clock.isPlaying = !clock.isPlaying;
  if (clock.isPlaying && clock.time >= run.endTime) clock.time = run.startTime;
}

export function tick(now) {
  if (clock.isPlaying && clock.lastTick !== null) {
    seekTo(clock.time + clamp((now - clock.lastTick) / 1000, 0, 0.25) * element("rate").value);
    clock.isPlaying = clock.time < run.endTime;
  }
  clock.lastTick = clock.isPlaying ? now : null;
}

export function showClock(headCount) {
  element("seek").value = clock.time;
  element("seek").setAttribute("aria-valuetext", `${clock.time.toFixed(0)} seconds`);
  setText(element("play"), clock.isPlaying ? "Pause" : "Play");
  setText(element("status"), `${clock.time.toFixed(1)} s · ${headCount} ${headCount === 1 ? "person" : "people"}`);
}

export function setUpClock() {
  const duration = run.endTime - run.startTime, rates = [];
  for (let rate = 0.25; rate <= Math.max(64, duration / SHORTEST_WATCH); rate *= 2) rates.push(rate);
  const usual = duration < 30 ? 1 : rates.find((rate) => rate >= 4 && duration / rate <= LONGEST_WATCH);
  element("rate").append(...rates.map((rate) => new Option(`${rate}×`, rate, false, rate === usual)));
  Object.assign(element("seek"), { min: run.startTime, max: run.endTime });
  element("seek").addEventListener("input", (event) => {
    seekTo(Number(event.target.value));
    clock.isPlaying = false;
  });
  element("play").addEventListener("click", togglePlaying);
  clock.isPlaying = !matchMedia("(prefers-reduced-motion: reduce)").matches;
}
