// The mouse and touch: selecting, and the fill handle. A finger that moves only ever scrolls,
// unless it started on the handle.

import { clearArea, overhang } from "./layout.js";
import { placesIn } from "./selection.js";

const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

export function listenToPointer(grid) {
  const { table, cursor, editor, selection } = grid;
  const inEditor = (event) => event.target === cursor.input;
  let isTouch = false;

  table.scroller.addEventListener("pointerdown", (event) => {
    isTouch = event.pointerType !== "mouse";
    const place = table.placeOf(event.target);
    if (!place || event.button !== 0 || inEditor(event)) return;
    if (event.target === cursor.handle) dragHandle(grid, event);
    else if (!isTouch) dragSelection(grid, event, place);
  });
  // Left alone, a press would take the focus from the grid's text box.
  table.scroller.addEventListener("mousedown", (event) => {
    if (table.placeOf(event.target) && !inEditor(event)) event.preventDefault();
  });
  table.scroller.addEventListener("click", (event) => {
    const place = table.placeOf(event.target);
    if (!isTouch || !place || inEditor(event) || event.target === cursor.handle) return;
    const again = selection.isSingle && table.cellNode(selection.active).contains(event.target);
    if (again && document.activeElement === cursor.input) return editor.open();
    editor.commit();
    span(grid, place, place);
    cursor.focus();
  });
  table.scroller.addEventListener("dblclick", (event) => {
    const place = table.placeOf(event.target);
    if (!isTouch && place?.row >= 0 && place.column >= 0 && !inEditor(event)) editor.open();
  });
}

// Starting on a heading selects whole rows or columns.
function span({ selection }, from, to) {
  if (from.row < 0 && from.column < 0) selection.selectAll();
  else if (from.row < 0) selection.selectColumns(from.column, to.column);
  else if (from.column < 0) selection.selectRows(from.row, to.row);
  else selection.select(from, to, { scroll: from === to });
}

function dragSelection(grid, event, place) {
  const { selection, editor, cursor, store } = grid;
  editor.commit();
  const { active } = selection;
  const extended = {
    row: place.row < 0 ? -1 : active.row,
    column: place.column < 0 ? -1 : active.column,
  };
  const from = event.shiftKey ? extended : place;
  span(grid, from, place);
  cursor.focus();
  const inBody = place.row < store.bodyRows && place.column < store.bodyColumns;
  const axes = { across: place.column >= 0, down: place.row >= 0 };
  follow(grid, event, { ...axes, inBody }, (to) => span(grid, from, to));
}

function dragHandle(grid, event) {
  const { selection, editor, cursor, actions, table } = grid;
  editor.commit();
  cursor.focus();
  const source = selection.range;
  let range = source;
  const move = (place) => {
    range = stretch(source, place);
    table.flag("is-filling", placesIn(range));
  };
  follow(grid, event, { across: true, down: true, inBody: true }, move, (completed) => {
    table.flag("is-filling", []);
    if (!completed) return;
    actions.fill(source, range);
    const corner = { row: range.bottom, column: range.right };
    selection.select({ row: range.top, column: range.left }, corner, { scroll: false });
  });
}

// As in a spreadsheet, a fill runs along whichever direction was dragged further.
function stretch(source, { row, column }) {
  const { top, bottom, left, right } = source;
  const down = Math.abs(overhang(row, row, top, bottom));
  const across = Math.abs(overhang(column, column, left, right));
  return down > across
    ? { ...source, top: Math.min(top, row), bottom: Math.max(bottom, row) }
    : { ...source, left: Math.min(left, column), right: Math.max(right, column) };
}

// Reports each cell that a drag passes over, and scrolls while it is held past an edge.
function follow({ table }, start, { across, down, inBody }, onMove, onEnd = () => {}) {
  const listening = new AbortController();
  const { signal } = listening;
  let [pointer, last, frame] = [null, null, 0];

  function track() {
    let [x, y] = [pointer.clientX, pointer.clientY];
    if (inBody) {
      const { left, right, top, bottom } = clearArea(table);
      const speed = (distance) => Math.sign(distance) * Math.min(30, 2 + Math.abs(distance) / 3);
      const [sideways, vertical] = [overhang(x, x, left, right), overhang(y, y, top, bottom)];
      table.scroller.scrollBy(across ? speed(sideways) : 0, down ? speed(vertical) : 0);
      [x, y] = [clamp(x, left + 2, right - 2), clamp(y, top + 2, bottom - 2)];
    }
    const place = table.placeOf(document.elementFromPoint(x, y));
    if (place && place !== last && place.row >= 0 && place.column >= 0) onMove((last = place));
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(track);
  }

  function end(completed) {
    listening.abort();
    cancelAnimationFrame(frame);
    onEnd(completed);
  }

  function moved(event) {
    // A hand that trembles during a click is not dragging.
    if (!pointer && Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < 4)
      return;
    pointer = event;
    track();
  }

  addEventListener("pointermove", moved, { signal });
  addEventListener("pointerup", () => end(true), { signal });
  addEventListener("pointercancel", () => end(false), { signal });
  addEventListener("keydown", (event) => event.key === "Escape" && end(false), { signal });
}
