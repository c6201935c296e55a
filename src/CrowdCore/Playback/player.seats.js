// Who sits where in the channels. A person is a seat and a generation; see Seating.cs and CrowdLog.cs.
import { varintsOf } from "./player.bytes.js";
import { Channel } from "./player.channel.js";
import { run } from "./player.page.js";

const SLOT_BITS = 28n, KIND_SHIFT = 56n, SLOT_MASK = (1n << SLOT_BITS) - 1n;
const slotsOfSeats = varintsOf(run.slotsOfSeats);
const slotOf = (seat) => seat * run.peoplePerSeat + (slotsOfSeats[seat] || 0);
const numberOf = (slot, generation) => generation > 0 ? `${slot + 1}.${generation}` : `${slot + 1}`;

export const tenants = new Channel(run.tenants);
export const personIn = (seat, tenant) => ({ seat, generation: Math.abs(tenant) - 1 });
export const personNumber = ({ seat, generation }) => numberOf(slotOf(seat), generation);

export const handleOf = ({ seat, generation }) => BigInt(run.handleKinds.indexOf("agent") + 1) << KIND_SHIFT
  | BigInt(generation) << SLOT_BITS | BigInt(slotOf(seat));

// Null for one who was left out of the page.
function seated(slot, generation) {
  const seat = Math.floor(slot / run.peoplePerSeat);
  return seat >= 0 && seat < run.seatCount && slotOf(seat) === slot ? { seat, generation } : null;
}

export function personNumbered(text) {
  const parts = /^(\d+)(?:\.(\d+))?$/.exec(text);
  return parts && seated(parts[1] - 1, Number(parts[2] || 0));
}

// Its name, and the person if it is one's.
export function describeHandle(handle) {
  const kind = run.handleKinds[Number(handle >> KIND_SHIFT) - 1];
  const slot = Number(handle & SLOT_MASK), generation = Number(handle >> SLOT_BITS & SLOT_MASK);
  if (kind === "agent") return { name: `person ${numberOf(slot, generation)}`, person: seated(slot, generation) };
  return { name: run.handleNames[handle] || (kind ? `${kind} ${slot + 1}` : "none"), person: null };
}
