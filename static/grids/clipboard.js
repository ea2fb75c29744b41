// Copy, cut and paste, to and from a spreadsheet.

import { readBlock, writeBlock } from "./tsv.js";

const count = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;
const size = (rows, columns) => `${count(rows, "row")} by ${count(columns, "column")}`;

export function listenToClipboard(grid) {
  const { cursor, selection, actions } = grid;
  const on = (name, handle) =>
    cursor.input.addEventListener(name, (event) => {
      if (cursor.isEditing) return;
      event.preventDefault();
      handle(event.clipboardData);
    });
  const copy = (data) => data.setData("text/plain", writeBlock(actions.texts(selection.range)));

  on("copy", copy);
  on("cut", (data) => {
    copy(data);
    actions.setText("");
  });
  on("paste", (data) => {
    // A picture has no text, and must not be taken for an empty cell.
    if (data.types.includes("text/plain")) paste(grid, readBlock(data.getData("text/plain")));
  });
}

function paste({ store, selection, actions, messages }, block) {
  if (!actions.editable().length) return;
  const { range } = selection;
  const { top, left } = range;
  const [rows, columns] = [block.length, block[0].length];
  // A block is repeated over a selection that it divides evenly; so one value fills any.
  const repeats = (range.bottom - top + 1) % rows === 0 && (range.right - left + 1) % columns === 0;
  if (!repeats) {
    const [roomDown, roomAcross] = [store.bodyRows - top, store.bodyColumns - left];
    if (store.shape.grows && rows > roomDown && columns <= roomAcross) {
      return actions.extend(block, range);
    }
    if (rows > roomDown || columns > roomAcross) {
      return messages.problem(
        `The copied block is ${size(rows, columns)}, but from here there is room for ` +
          `${size(roomDown, roomAcross)}. Nothing was pasted.`,
      );
    }
    const corner = { row: top + rows - 1, column: left + columns - 1 };
    selection.select({ row: top, column: left }, corner, { scroll: false });
  }
  actions.tile(block, range, selection.places());
}
