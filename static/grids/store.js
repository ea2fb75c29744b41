// The view as the server last gave it. A place is {row, column}, counted from 0: the footer's
// rows follow the body's, and the totals follow the columns. Column -1 is a row's label.

import { hasMark } from "./face.js";

export const keyOf = (row, column) => JSON.stringify([row, column]);

// Full-width letters from a Japanese keyboard match their plain forms.
const fold = (text) => text.normalize("NFKC").toLowerCase();

export class Store extends EventTarget {
  revision = "";
  shape = null;
  rows = [];
  panels = {};
  steps = {};
  #rowIndex = new Map();
  #columnIndex = new Map();

  get bodyRows() {
    return this.shape.rows.length;
  }

  get bodyColumns() {
    return this.shape.columns.length;
  }

  get allColumns() {
    return this.bodyColumns + this.shape.total_columns.length;
  }

  get isEmpty() {
    return !this.bodyRows || !this.bodyColumns;
  }

  held() {
    const digests = (pairs) => Object.fromEntries(pairs.map(([key, part]) => [key, part.digest]));
    return {
      revision: this.revision,
      shape: this.shape.digest,
      rows: digests(this.rows.map((row) => [row.key, row])),
      panels: digests(Object.entries(this.panels)),
    };
  }

  take(update) {
    this.revision = update.revision;
    this.steps = update.steps ?? this.steps;
    if (update.shape) {
      this.shape = update.shape;
      const keys = [...this.shape.rows, ...this.shape.footer].map(([key]) => key);
      this.#rowIndex = new Map(keys.map((key, index) => [key, index]));
      this.#columnIndex = new Map(this.shape.columns.map(({ key }, index) => [key, index]));
      this.#columnIndex.set("", -1);
      this.rows = [];
    }
    const rows = (update.rows ?? []).map((row) => {
      const index = this.#rowIndex.get(row.key);
      this.rows[index] = { ...row, cells: row.cells.map((place) => update.cells[place]) };
      return index;
    });
    Object.assign(this.panels, update.panels);
    const detail = { shape: Boolean(update.shape), rows, panels: update.panels ?? {} };
    this.dispatchEvent(new CustomEvent("update", { detail }));
  }

  // Calls back with what changed: {shape, rows, panels}.
  watch(callback) {
    this.addEventListener("update", (event) => callback(event.detail));
  }

  place(rowKey, columnKey) {
    const [row, column] = [this.#rowIndex.get(rowKey), this.#columnIndex.get(columnKey)];
    return row === undefined || column === undefined ? null : { row, column };
  }

  cell({ row, column }) {
    const { cells, totals } = this.rows[row];
    if (column < this.bodyColumns) return cells[column] ?? {};
    const { text = "", title, alarming } = totals[column - this.bodyColumns] ?? {};
    const words = [text, title ?? (alarming && "needs attention")].filter(Boolean);
    return { text, alarming, description: words.join(", ") };
  }

  name({ row, column }) {
    const { columns, total_columns: totals } = this.shape;
    return `${this.rows[row].label}, ${columnName(columns[column] ?? totals[column - columns.length])}`;
  }

  key({ row, column }) {
    return keyOf(this.rows[row].key, this.shape.columns[column]?.key);
  }

  isEditable(place) {
    const inBody = place.row < this.bodyRows && place.column < this.bodyColumns;
    return inBody && !this.shape.read_only && !hasMark(this.cell(place), "locked");
  }

  // What an edit of this cell would be based on.
  target(place) {
    return {
      row: this.rows[place.row].key,
      column: this.shape.columns[place.column].key,
      version: this.cell(place).version ?? "",
    };
  }

  paletteEntry(text) {
    const { palette } = this.shape;
    const exact = palette.find((entry) => entry.text === text);
    return exact ?? palette.find((entry) => fold(entry.text) === fold(text));
  }

  // The palette entry that this text is, if typing on could lead to no other.
  completeEntry(text) {
    const begun = this.shape.palette.filter((entry) => fold(entry.text).startsWith(fold(text)));
    return text && begun.length === 1 ? this.paletteEntry(text) : undefined;
  }
}

export const columnName = ({ name, above, heading }) =>
  name ?? [above, heading].filter(Boolean).join(" ");
