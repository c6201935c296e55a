// Where everybody is at a moment, between the frames that were kept.
import { Channel, Cursor } from "./player.channel.js";
import { frameAt, lastFrame, timeOf } from "./player.clock.js";
import { fields } from "./player.fields.js";
import { isAtShownHeight } from "./player.floors.js";
import { clamp, run } from "./player.page.js";
import { tenants } from "./player.seats.js";

// How many frames one drawing may use. That many stay unpacked, and a few more.
export const FRAMES_AT_HAND = clamp(Math.floor(80000 / run.seatCount), 3, 150);

const unpacked = new Map();
const seating = new Cursor(tenants), heads = new Cursor(new Channel(run.headCount));
const positions = fields.get("position").reader(), elevations = fields.get("elevation").reader();

export const headCountAt = (frame) => heads.at(frame)[0];

function unpack(frame) {
  const [x, y, z] = [0, 1, 2].map(() => new Float32Array(run.seatCount));
  positions.at(frame);
  elevations.at(frame);
  for (let seat = 0; seat < run.seatCount; seat++) {
    x[seat] = 100 * positions.real(seat, 0);
    y[seat] = 100 * positions.real(seat, 1);
    z[seat] = 100 * elevations.real(seat);
  }
  return { x, y, z, tenant: seating.at(frame).slice() };
}

// By seat. Only seats whose tenant is above zero have somebody in the scene.
export function placesAt(frame) {
  const places = unpacked.get(frame) || unpack(frame);
  unpacked.delete(frame);
  unpacked.set(frame, places);
  if (unpacked.size > FRAMES_AT_HAND + 10) unpacked.delete(unpacked.keys().next().value);
  return places;
}

// The people on the shown floor, in arrays of which the first `count` elements are in use. Speeds are in m/s.
export class Gathering {
  constructor() {
    this.count = 0;
    this.frame = 0;
    this.seat = new Int32Array(run.seatCount);
    this.shade = new Int32Array(run.seatCount);
    [this.x, this.y, this.speed] = [0, 1, 2].map(() => new Float32Array(run.seatCount));
  }

  // Somebody who is gone by the next frame stays where they were last seen, with the speed that they came at.
  gather(time) {
    const frame = frameAt(time), previous = Math.max(frame - 1, 0), next = Math.min(frame + 1, lastFrame);
    const before = placesAt(previous), now = placesAt(frame), after = placesAt(next);
    const past = timeOf(frame) - timeOf(previous) || 1, coming = timeOf(next) - timeOf(frame) || 1;
    const share = clamp((time - timeOf(frame)) / coming, 0, 1);
    let count = 0;
    for (let seat = 0; seat < run.seatCount; seat++) {
      const tenant = now.tenant[seat];
      if (tenant <= 0) continue;
      const stays = next > frame && after.tenant[seat] === tenant, moved = stays ? share : 0;
      const other = stays ? after : before.tenant[seat] === tenant ? before : now;
      if (!isAtShownHeight(now.z[seat] + moved * (other.z[seat] - now.z[seat]))) continue;
      const dx = other.x[seat] - now.x[seat], dy = other.y[seat] - now.y[seat];
      this.seat[count] = seat;
      this.x[count] = now.x[seat] + moved * dx;
      this.y[count] = now.y[seat] + moved * dy;
      this.speed[count++] = Math.sqrt(dx * dx + dy * dy) / (100 * (stays ? coming : past));
    }
    return Object.assign(this, { count, frame, time, tenant: now.tenant });
  }
}

// Those who are on the screen's floor, at the screen's moment.
export const crowd = new Gathering();
