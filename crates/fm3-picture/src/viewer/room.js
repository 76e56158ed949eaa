// The parts of the window that are taken. An area is a centre, half a width and half a height.

const CELL = 64;

export class Room {
  /** @type {number[][][]} */
  #cells = [];
  #size = [innerWidth, innerHeight].map((side) => Math.ceil(side / CELL));

  /** @param {number[]} area */
  #touched([x, y, a, b]) {
    const [across, down] = this.#size;
    const cell = (at, count) => Math.min(Math.max(Math.floor(at / CELL), 0), count - 1);
    const cells = [];
    for (let row = cell(y - b, down); row <= cell(y + b, down); row++)
      for (let column = cell(x - a, across); column <= cell(x + a, across); column++)
        cells.push((this.#cells[row * across + column] ??= []));
    return cells;
  }

  /** @param {number[]} area */
  isFree(area) {
    const [x, y, a, b] = area;
    /** @param {number[]} other */
    const isApart = ([u, v, c, d]) => Math.abs(x - u) >= a + c || Math.abs(y - v) >= b + d;
    return this.#touched(area).every((cell) => cell.every(isApart));
  }

  /** @param {number[]} area */
  take(area) {
    for (const cell of this.#touched(area)) cell.push(area);
  }

  /** Takes `area` if it is free, and tells whether it was. @param {number[]} area */
  claim(area) {
    const isFree = this.isFree(area);
    if (isFree) this.take(area);
    return isFree;
  }
}
