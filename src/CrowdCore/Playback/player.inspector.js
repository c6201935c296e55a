// The panel with every field of the chosen person.
import { timeOf } from "./player.clock.js";
import { placesAt } from "./player.crowd.js";
import { fields } from "./player.fields.js";
import { choose, element, make, setText, tidy } from "./player.page.js";
import { describeHandle, handleOf, personNumber } from "./player.seats.js";
import { select, selection } from "./player.selection.js";

const inspector = { person: null, frame: -1, rows: [], handle: make("td") };

// A field's name colours everybody by it, and a value that is a person leads to them.
function rowOf(field) {
  const row = { field, text: make("span"), link: make("button"), age: make("small"), person: null };
  const name = make("button", { title: "Colour by this", onclick: () => choose(element("colours"), field.name) });
  name.append(field.label);
  row.link.onclick = () => select(row.person);
  element(field.varies ? "ownFacts" : "commonFacts").append(
    make("tr", {}, make("th", { scope: "row" }, name), make("td", {}, row.text, row.link, row.age)));
  return row;
}

function fillRow(row, seat, frame, entrance) {
  const { field } = row, reader = field.shown.at(frame), kept = Math.max(frame - frame % field.stride, entrance);
  row.person = field.type === "handle" ? describeHandle(reader.key(seat)).person : null;
  row.link.hidden = !row.person;
  setText(row.link, row.person ? reader.text(seat) : "");
  setText(row.text, row.person ? "" : reader.text(seat));
  setText(row.age, kept < frame ? `at ${tidy(timeOf(kept))} s` : "");
}

export function showInspector(frame) {
  const { person, entrances } = selection;
  if (person === inspector.person && frame === inspector.frame) return;
  Object.assign(inspector, { person, frame });
  element("inspector").hidden = !person;
  if (!person) return;
  const tenant = placesAt(frame).tenant[person.seat], exists = Math.abs(tenant) === person.generation + 1;
  setText(element("person"), `Person ${personNumber(person)}`);
  setText(element("whereabouts"), exists ? `${tenant > 0 ? "At" : "Away, at"} ${tidy(timeOf(frame))} s`
    : entrances.length === 0 ? "Is in no frame" : frame > entrances[0] ? "Has left"
      : `Comes at ${tidy(timeOf(entrances[0]))} s`);
  element("facts").hidden = !exists;
  setText(inspector.handle, `${handleOf(person)}`);
  const entrance = entrances.findLast((each) => each <= frame);
  for (const row of exists ? inspector.rows : []) fillRow(row, person.seat, frame, entrance);
}

// What has a name says most about a person, so it comes first.
export function setUpInspector() {
  const isNamed = (field) => Number(field.valueNames.length > 0 || field.type === "handle");
  inspector.rows = [...fields.values()].sort((a, b) => isNamed(b) - isNamed(a)).map(rowOf);
  element("ownFacts").append(make("tr", {}, make("th", { scope: "row" }, "handle"), inspector.handle));
  element("dismiss").addEventListener("click", () => {
    select(null);
    element("view").focus();
  });
}
