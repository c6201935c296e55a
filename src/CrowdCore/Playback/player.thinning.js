// Says what the page has given up to stay small.
import { fields } from "./player.fields.js";
import { element, run, tidy } from "./player.page.js";

export function showThinning() {
  const sparse = [...fields.values()].filter((field) => field.stride > 1), losses = [];
  if (run.frameInterval > run.askedInterval) {
    losses.push(`a frame every ${tidy(run.frameInterval)} s, not ${tidy(run.askedInterval)} s`);
  }
  if (run.peoplePerSeat > 1) losses.push(`1 in ${run.peoplePerSeat} people shown`);
  if (sparse.length > 0) {
    const longest = run.frameInterval * Math.max(...sparse.map((field) => field.stride));
    losses.push(`${sparse.length} of ${fields.size} fields kept less often, down to every ${tidy(longest)} s`);
  }
  if (run.conditionInterval > run.frameInterval) {
    losses.push(`doors, hazards and incidents every ${tidy(run.conditionInterval)} s`);
  }
  if (run.figuresEnd !== undefined) losses.push(`stick figures until ${tidy(run.figuresEnd)} s`);
  Object.assign(element("thinning"), {
    hidden: losses.length === 0,
    textContent: `Thinned to fit the page: ${losses.join("; ")}.`,
    title: sparse.map((field) => `${field.name}: every ${tidy(field.stride * run.frameInterval)} s`).join("\n"),
  });
}
