// Amounts that people spread over square cells. The first row is the lowest.
const FINEST_CELL = 50, BLURS = 2;

export class Grid {
  // Cells are 50 cm times a power of two, and line up with the origin, so that panning does not make them shimmer.
  constructor(box, leastCell) {
    const cell = this.cell = FINEST_CELL * 2 ** Math.max(Math.ceil(Math.log2(leastCell / FINEST_CELL)), 0);
    const margin = BLURS + 2;
    this.left = (Math.floor(box.left / cell) - margin) * cell;
    this.bottom = (Math.floor(box.bottom / cell) - margin) * cell;
    this.columns = Math.ceil((box.right - this.left) / cell) + margin;
    this.rows = Math.ceil((box.top - this.bottom) / cell) + margin;
    this.cells = new Float32Array(this.columns * this.rows);
  }

  // Each person's amount, or else 1, is shared among the four nearest cells.
  add({ count, x, y }, amounts) {
    const { cells, columns, rows, cell, left, bottom } = this;
    for (let i = 0; i < count; i++) {
      const across = (x[i] - left) / cell - 0.5, up = (y[i] - bottom) / cell - 0.5;
      if (!(across >= 0 && up >= 0 && across < columns - 1 && up < rows - 1)) continue;
      const at = (up | 0) * columns + (across | 0), east = across - (across | 0), amount = amounts ? amounts[i] : 1;
      const above = amount * (up - (up | 0)), below = amount - above;
      cells[at] += below * (1 - east);
      cells[at + 1] += below * east;
      cells[at + columns] += above * (1 - east);
      cells[at + columns + 1] += above * east;
    }
    return this;
  }

  // Blurs by about a cell, and gives amounts per square metre, times a weight.
  smooth(weight) {
    let from = this.cells, to = new Float32Array(from.length);
    for (let pass = 0; pass < 2 * BLURS; pass++, [from, to] = [to, from]) {
      const step = pass % 2 ? this.columns : 1, factor = (pass === 0 ? weight * (100 / this.cell) ** 2 : 1) / 4;
      to.fill(0);
      for (let i = step; i < from.length - step; i++) to[i] = (from[i - step] + 2 * from[i] + from[i + step]) * factor;
    }
    this.cells = from;
    return this;
  }

  get most() {
    return this.cells.reduce((most, amount) => Math.max(most, amount), 0);
  }

  get box() {
    return [this.left, this.bottom, this.columns * this.cell, this.rows * this.cell];
  }
}
