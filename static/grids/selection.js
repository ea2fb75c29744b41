// The selected rectangle. It runs from the active cell to the far corner, which Shift moves.

const clamp = (value, count) => Math.max(0, Math.min(count - 1, value));

export function rectangle(one, other) {
  return {
    top: Math.min(one.row, other.row),
    bottom: Math.max(one.row, other.row),
    left: Math.min(one.column, other.column),
    right: Math.max(one.column, other.column),
  };
}

export function placesIn({ top, bottom, left, right }) {
  const places = [];
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) places.push({ row, column });
  }
  return places;
}

export class Selection extends EventTarget {
  active = { row: 0, column: 0 };
  corner = this.active;
  #store;
  #activeKeys = [];

  constructor(store) {
    super();
    this.#store = store;
    // When rows come or go, the user stays on the same person and day.
    store.watch(({ shape }) => {
      if (!shape || store.isEmpty) return;
      const place = store.place(...this.#activeKeys) ?? this.active;
      const [rows, columns] = [
        this.corner.row - this.active.row,
        this.corner.column - this.active.column,
      ];
      this.#set(place, { row: place.row + rows, column: place.column + columns });
    });
  }

  get range() {
    return rectangle(this.active, this.corner);
  }

  get isSingle() {
    return this.active.row === this.corner.row && this.active.column === this.corner.column;
  }

  places() {
    return placesIn(this.range);
  }

  // Calls back with the place that should be scrolled into view, if any.
  watch(callback) {
    this.addEventListener("change", (event) => callback(event.detail));
  }

  select(active, corner = active, { scroll = true } = {}) {
    this.#set(active, corner);
    this.dispatchEvent(new CustomEvent("change", { detail: scroll ? this.corner : null }));
  }

  move(rows, columns, extend = false) {
    const from = extend ? this.corner : this.active;
    const to = { row: from.row + rows, column: from.column + columns };
    this.select(extend ? this.active : to, to);
  }

  selectRows(first, last) {
    const corner = { row: last, column: this.#store.bodyColumns - 1 };
    this.select({ row: first, column: 0 }, corner, { scroll: false });
  }

  selectColumns(first, last) {
    const corner = { row: this.#store.bodyRows - 1, column: last };
    this.select({ row: 0, column: first }, corner, { scroll: false });
  }

  selectAll() {
    this.selectRows(0, this.#store.bodyRows - 1);
  }

  #set(active, corner) {
    const { rows, allColumns, shape } = this.#store;
    [this.active, this.corner] = [active, corner].map(({ row, column }) => ({
      row: clamp(row, rows.length),
      column: clamp(column, allColumns),
    }));
    this.#activeKeys = [rows[this.active.row].key, shape.columns[this.active.column]?.key];
  }
}
