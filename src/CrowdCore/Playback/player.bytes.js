// Reads what Varint.cs writes.
export const unzigzag = (code) => (code >>> 1) ^ -(code & 1);

export function bytesOf(base64) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(base64);
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export class VarintReader {
  constructor(bytes, at = 0) {
    this.bytes = bytes;
    this.at = at;
  }

  next() {
    let number = 0;
    for (let weight = 1; ; weight *= 128) {
      const group = this.bytes[this.at++];
      number += (group & 127) * weight;
      if (!(group > 127)) return number;
    }
  }
}

export function varintsOf(base64) {
  const reader = new VarintReader(bytesOf(base64)), numbers = [];
  while (reader.at < reader.bytes.length) numbers.push(reader.next());
  return numbers;
}
