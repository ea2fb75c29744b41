// Draws the table, and redraws only the cells that change.

import { byId, element, setAttribute } from "./dom.js";
import { describe, face } from "./face.js";
import { fitColumns, fitWidth } from "./layout.js";
import { shownCell } from "./shown.js";
import { columnName } from "./store.js";

// Past this many cells, the browser is told to lay out only the rows in view.
const LARGE = 2000;

// Roles are spelt out because some browsers drop a table's own once CSS changes its display.
function part(tag, role, className, ...children) {
  const node = element(tag, className, ...children);
  node.setAttribute("role", role);
  return node;
}

function columnClasses(column) {
  const flags = ["shaded", "starts_week", "holiday", "wide"].filter((flag) => column[flag]);
  return flags.map((flag) => `is-${flag.replace("_", "-")}`).join(" ");
}

export class Table {
  scroller = byId("grid-scroller");
  node = null;
  head = null;
  foot = null;
  #store;
  #saver;
  #rows = [];
  #places = new WeakMap();
  #drawn = new WeakMap();
  #flagged = new Map();

  constructor(store, saver) {
    this.#store = store;
    this.#saver = saver;
    store.watch(({ shape, rows }) => {
      if (shape) this.#build();
      if (!this.node || !rows.length) return;
      for (const row of rows) this.#drawRow(row);
      fitColumns(this.node, store);
      if (shape) fitWidth(this);
    });
    saver.on("pending", (edits) => {
      for (const edit of edits) {
        const place = store.place(edit.row, edit.column);
        if (place) this.#drawCell(place);
      }
    });
    new ResizeObserver(() => fitWidth(this)).observe(this.scroller);
    this.scroller.addEventListener("scroll", () => {
      if (this.foot) this.foot.scrollLeft = this.scroller.scrollLeft;
    });
  }

  // Column -1 is the row's heading.
  cellNode({ row, column }) {
    return this.#rows[row].children[column + 1];
  }

  // A heading has -1 for its row or its column.
  placeOf(node) {
    return this.#places.get(node?.closest("td, th")) ?? null;
  }

  // Gives the class to these places, and takes it from those that had it.
  flag(className, places, alsoSet = () => {}) {
    const nodes = new Set(places.map((place) => this.cellNode(place)));
    const before = this.#flagged.get(className) ?? new Set();
    const set = (node, on) => {
      node.classList.toggle(className, on);
      alsoSet(node, on);
    };
    for (const node of before) if (!nodes.has(node)) set(node, false);
    for (const node of nodes) if (!before.has(node)) set(node, true);
    this.#flagged.set(className, nodes);
  }

  #build() {
    const { shape, isEmpty } = this.#store;
    byId("grid-empty").textContent = shape.empty;
    byId("grid-empty").hidden = !isEmpty;
    this.scroller.hidden = isEmpty;
    this.#rows = [];
    this.node = this.head = this.foot = null;
    if (isEmpty) return this.scroller.replaceChildren();

    this.head = part("thead", "rowgroup", "", this.#headings());
    this.node = part("table", "grid", "grid-table", this.head, this.#group("tbody", shape.rows));
    if (shape.footer.length) this.node.append((this.foot = this.#group("tfoot", shape.footer)));
    this.node.classList.toggle("is-large", shape.rows.length * shape.columns.length > LARGE);
    this.node.setAttribute("aria-label", shape.title);
    this.node.setAttribute("aria-multiselectable", "true");
    setAttribute(this.node, "aria-readonly", shape.read_only);
    this.scroller.replaceChildren(this.node);
  }

  #headings() {
    const { corner, columns, total_columns: totals } = this.#store.shape;
    const name = element("span", "visually-hidden", corner);
    const row = part("tr", "row", "", part("th", "columnheader", "grid-label", name));
    [...columns, ...totals].forEach((column, index) => {
      const above = column.above && element("small", "", column.above);
      const node = this.#columnCell("th", "columnheader", index);
      node.append(above ?? "", element("span", "", column.heading));
      node.title = columnName(column) + (column.holiday ? " (holiday)" : "");
      node.setAttribute("aria-label", node.title);
      row.append(node);
    });
    [...row.children].forEach((node, index) =>
      this.#places.set(node, { row: -1, column: index - 1 }),
    );
    return row;
  }

  #columnCell(tag, role, index) {
    const { columns } = this.#store.shape;
    if (index < columns.length) return part(tag, role, columnClasses(columns[index]));
    const total = index - columns.length;
    const node = part(tag, role, total ? "grid-total" : "grid-total is-first");
    node.style.setProperty("--right", `var(--right-${total})`);
    return node;
  }

  #group(tag, rows) {
    const { allColumns } = this.#store;
    const model = part("tr", "row", "", part("th", "rowheader", "grid-label"));
    for (let index = 0; index < allColumns; index++) {
      model.append(this.#columnCell("td", "gridcell", index));
    }
    const group = part(tag, "rowgroup", "");
    let lastSection = "";
    for (const [, section] of rows) {
      if (section && section !== lastSection) {
        const heading = part("th", "rowheader", "", element("span", "", section));
        heading.colSpan = allColumns + 1;
        group.append(part("tr", "row", "grid-section", heading));
      }
      lastSection = section;
      const node = group.appendChild(model.cloneNode(true));
      const row = this.#rows.push(node) - 1;
      [...node.children].forEach((cell, index) =>
        this.#places.set(cell, { row, column: index - 1 }),
      );
    }
    return group;
  }

  #drawRow(row) {
    const { label, sub, chip, colour } = this.#store.rows[row];
    const heading = this.cellNode({ row, column: -1 });
    const words = element("span", "grid-name", label, sub && " ", sub && element("small", "", sub));
    heading.replaceChildren(chip || colour ? face({ text: chip, colour }) : "", words);
    heading.title = words.textContent;
    for (let column = 0; column < this.#store.allColumns; column++) this.#drawCell({ row, column });
  }

  #drawCell(place) {
    const node = this.cellNode(place);
    const cell = shownCell(this.#store, this.#saver, place);
    const drawn = JSON.stringify(cell);
    if (drawn === (this.#drawn.get(node) ?? "{}")) return;
    this.#drawn.set(node, drawn);

    // The active cell also holds the editor, which must stay where it is.
    if (node.firstChild?.tagName === "SPAN") node.firstChild.remove();
    node.prepend(place.column < this.#store.bodyColumns ? face(cell) : total(cell));
    const description = describe(cell, this.#store.shape.legend);
    setAttribute(node, "title", description);
    setAttribute(node, "aria-label", description !== cell.text && description);
    node.classList.toggle("is-pending", Boolean(cell.pending));
    if (!this.#store.shape.read_only)
      setAttribute(node, "aria-readonly", !this.#store.isEditable(place));
  }
}

function total({ text, alarming }) {
  const slash = text.includes("/") ? text.indexOf("/") : text.length;
  const target = slash < text.length && element("small", "", text.slice(slash));
  return element("span", alarming ? "is-alarming" : "", text.slice(0, slash), target);
}
