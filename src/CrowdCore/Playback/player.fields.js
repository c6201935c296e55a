// The agents' fields that were in use in the run. CrowdWriter.cs lists them, and nothing here names any.
import { Channel, Cursor } from "./player.channel.js";
import { run, tidy } from "./player.page.js";
import { describeHandle, tenants } from "./player.seats.js";

// The inverse of FieldLog.Quantize.
export function realOf(code) {
  const size = Math.abs(code);
  const real = size < 100 ? size / 1000 : size < 1e9 + 90 ? (size - 90) / 100 : size - 90 - 99e7;
  return code < 0 ? -real : real;
}

// Reads one field, a frame at a time.
class FieldReader {
  constructor(field) {
    this.field = field;
    this.cursors = field.channels.map((channel) => new Cursor(channel));
    this.numbers = [];
  }

  at(frame, changed) {
    this.numbers = this.cursors.map((cursor) => cursor.at(frame, changed));
    return this;
  }

  whole(seat, channel = 0) {
    return (this.numbers[channel][seat] + this.field.defaults[channel]) | 0;
  }

  real(seat, channel = 0) {
    return realOf(this.whole(seat, channel));
  }

  // Equal for equal values: a number, or a BigInt for a field of two channels.
  key(seat) {
    return this.numbers.length === 1 ? this.whole(seat)
      : BigInt(this.whole(seat, 1) >>> 0) << 32n | BigInt(this.whole(seat) >>> 0);
  }

  text(seat) {
    const { type, unit } = this.field;
    if (!this.field.isReal) return this.field.nameOf(this.key(seat));
    const origin = type === "point" ? run.origin : [0, 0];
    const parts = this.numbers.map((_, axis) => tidy(origin[axis] + this.real(seat, axis)));
    return `${parts.join(", ")} ${unit}`.trim();
  }
}

class Field {
  constructor(meaning, { stride, channels }) {
    Object.assign(this, meaning, { stride, channels: channels.map((base64) => new Channel(base64)) });
    this.label = this.alias ? `${this.name} (${this.alias})` : this.name;
    this.unit = this.unit.replace(/^1\//, "per ");
    this.isReal = ["real", "vector", "point"].includes(this.type);
    this.shown = this.reader();
    let first;
    this.varies = this.channels.some((channel) => channel.blocks.length > 0) && this.survey((reader, seat) => {
      if (first === undefined) first = reader.key(seat);
      return reader.key(seat) !== first;
    });
  }

  // With a place of its own in the run, so that it does not drag `shown` away from the moment on the screen.
  reader() {
    return new FieldReader(this);
  }

  nameOf(key) {
    return this.type === "handle" ? describeHandle(key).name : this.valueNames[key] || `${key}`;
  }

  // Visits every value that anybody in the scene takes, until a visit returns true. Returns whether one did.
  survey(visit) {
    const reader = this.reader(), seated = new Cursor(tenants);
    const frames = [tenants, ...this.channels].flatMap((channel) => channel.blocks.map((block) => block.frame));
    for (const frame of new Set(Int32Array.from(frames).sort())) {
      const changed = [], tenant = seated.at(frame, changed);
      reader.at(frame, changed);
      if (changed.some((seat) => tenant[seat] > 0 && visit(reader, seat))) return true;
    }
    return false;
  }
}

export const fields = new Map(run.fields.map((meaning, nth) => [meaning.name, new Field(meaning, run.logs[nth])]));
