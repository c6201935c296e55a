// A number for each seat in each frame, as Channel.cs describes. It stays packed: a cursor holds one frame's numbers,
// and moves either way by adding or taking back the changes between.
import { bytesOf, unzigzag, VarintReader } from "./player.bytes.js";
import { run } from "./player.page.js";

const ALL_ZERO = new Int32Array(Math.max(run.seatCount, 1));

export class Channel {
  constructor(base64) {
    this.bytes = bytesOf(base64);
    this.blocks = [];
    for (const reader = new VarintReader(this.bytes); reader.at < this.bytes.length;) {
      const frame = reader.next(), length = reader.next();
      this.blocks.push({ frame, start: reader.at, end: reader.at += length });
    }
  }

  // The seats that change are also put in `changed`, if there is one.
  apply({ start, end }, numbers, sign, changed) {
    const reader = new VarintReader(this.bytes, start);
    for (let seat = 0, change = 0; reader.at < end;) {
      const token = reader.next();
      if (token > 0) change = sign * unzigzag(token - 1);
      const after = seat + (token > 0 ? 1 : reader.next());
      for (; change !== 0 && seat < after; seat++) {
        numbers[seat] += change;
        if (changed) changed.push(seat);
      }
      seat = after;
    }
  }
}

export class Cursor {
  constructor(channel) {
    this.channel = channel;
    this.applied = 0;
    this.numbers = null;
  }

  // The result is good until the next call.
  at(frame, changed) {
    const { channel } = this, { blocks } = channel;
    if (blocks.length === 0) return ALL_ZERO;
    if (!this.numbers || (this.applied > 0 && 2 * frame < blocks[this.applied - 1].frame)) {
      this.numbers = new Int32Array(ALL_ZERO.length);
      this.applied = 0;
    }
    while (this.applied < blocks.length && blocks[this.applied].frame <= frame) {
      channel.apply(blocks[this.applied++], this.numbers, 1, changed);
    }
    while (this.applied > 0 && blocks[this.applied - 1].frame > frame) {
      channel.apply(blocks[--this.applied], this.numbers, -1, changed);
    }
    return this.numbers;
  }
}
