// Discs and lines, written straight into pixels. A canvas's own paths are too slow for ten thousand of each.
import { make } from "./player.page.js";
import { resize } from "./player.view.js";

// From 0xRRGGBB to the order of a pixel's bytes, without its alpha.
export const inkOf = (colour) => colour >> 16 | colour & 0xff00 | (colour & 255) << 16;

// Ink that covers a share of a pixel, over what was there.
function blend(under, ink, cover) {
  const left = (under >>> 24) * (1 - cover), alpha = 255 * cover + left;
  const own = (256 * 255 * cover / alpha) | 0, rest = 256 - own;
  return (((ink & 0xff00ff) * own + (under & 0xff00ff) * rest) >>> 8 & 0xff00ff)
    | (((ink & 0xff00) * own + (under & 0xff00) * rest) >>> 8 & 0xff00) | alpha << 24;
}

export class Raster {
  constructor() {
    this.picture = make("canvas");
    this.width = this.height = 0;
  }

  clear(width, height) {
    if (width !== this.width || height !== this.height) {
      const image = new ImageData(width, height);
      Object.assign(this, { width, height, image, pixels: new Int32Array(image.data.buffer) });
      resize(this.picture, width, height);
    }
    this.pixels.fill(0);
  }

  disc(x, y, radius, ink) {
    const { pixels, width } = this, outer = radius + 0.5, inner = (radius - 0.5) ** 2;
    const left = Math.max(Math.ceil(x - outer - 0.5), 0), right = Math.min(Math.floor(x + outer - 0.5), width - 1);
    const top = Math.max(Math.ceil(y - outer - 0.5), 0);
    const bottom = Math.min(Math.floor(y + outer - 0.5), this.height - 1);
    for (let row = top; row <= bottom && left <= right; row++) {
      const dy = row + 0.5 - y;
      for (let column = left, at = row * width + left; column <= right; column++, at++) {
        const dx = column + 0.5 - x, square = dx * dx + dy * dy;
        if (square <= inner) {
          pixels[at] = ink | 255 << 24;
        } else if (square < outer * outer) {
          const cover = outer - Math.sqrt(square);
          pixels[at] = pixels[at] === 0 ? ink | 255 * cover << 24 : blend(pixels[at], ink, cover);
        }
      }
    }
  }

  // The pixel, with its alpha, replaces what was there. A bold line is two wide.
  line(x, y, dx, dy, pixel, isBold) {
    const { pixels, width } = this, right = width - 2, bottom = this.height - 2;
    let from = 0, to = 1;
    if (Math.min(x, x + dx) < 0 || Math.max(x, x + dx) > right || Math.min(y, y + dy) < 0
      || Math.max(y, y + dy) > bottom) {
      const perX = 1 / (dx || 1e-9), perY = 1 / (dy || 1e-9);
      from = Math.max(0, Math.min(-x * perX, (right - x) * perX), Math.min(-y * perY, (bottom - y) * perY));
      to = Math.min(1, Math.max(-x * perX, (right - x) * perX), Math.max(-y * perY, (bottom - y) * perY));
    }
    const isFlat = Math.abs(dx) > Math.abs(dy), length = Math.abs(isFlat ? dx : dy);
    const beside = !isBold ? 0 : isFlat ? width : 1, stepX = dx / length, stepY = dy / length;
    let atX = x + from * dx, atY = y + from * dy;
    for (let steps = Math.ceil((to - from) * length); steps > 0; steps--, atX += stepX, atY += stepY) {
      const at = (atY | 0) * width + (atX | 0);
      pixels[at] = pixels[at + beside] = pixel;
    }
  }

  // A canvas with what has been drawn.
  finish() {
    this.picture.getContext("2d").putImageData(this.image, 0, 0);
    return this.picture;
  }
}
