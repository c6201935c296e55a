// The run's data and the page's elements. Lengths are centimetres from the world's origin, unless a field gives them.
export const element = (id) => document.getElementById(id);
export const run = JSON.parse(element("run").textContent);
export const clamp = (number, low, high) => Math.max(low, Math.min(number, high));

// Without the digits that only rounding has put there.
export const tidy = (number) => `${Number(number.toFixed(3))}`;

// Children that are strings become text, whatever they hold.
export function make(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Writing the same text again would still cost a layout.
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

// Picks from a list as the user would. A value that it lacks changes nothing.
export function choose(list, value) {
  if (![...list.options].some((option) => option.value === value)) return;
  list.value = value;
  list.dispatchEvent(new Event("change", { bubbles: true }));
}
