// The keyboard. docs/grid.md lists these keys.

import { clearArea } from "./layout.js";

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

// On a keyboard with another script, a shortcut is known by where its key lies.
const letterOf = (event) =>
  /^[a-z]$/i.test(event.key)
    ? event.key.toLowerCase()
    : /^Key(.)$/.exec(event.code)?.[1].toLowerCase();

// AltGr, which types letters, arrives on Windows as Ctrl with Alt.
const hasCommand = (event) => (event.ctrlKey || event.metaKey) && !event.altKey;

export function listenToKeys(grid) {
  const { cursor, selection, editor, store } = grid;
  let escaped = false;

  cursor.input.addEventListener("keydown", (event) => {
    // Safari sends the Enter that ends a composition after the end, with this code.
    if (event.isComposing || event.keyCode === 229 || event.key === "Shift") return;
    const { justEntered } = editor;
    editor.justEntered = null;
    // Out of habit people end a code with Enter, which then goes down as in a spreadsheet.
    if (justEntered && event.key === "Enter" && !event.altKey) {
      if (selection.isSingle) {
        selection.select(justEntered);
        selection.move(event.shiftKey ? -1 : 1, 0);
      }
      return event.preventDefault();
    }
    const leaving = escaped;
    escaped = event.key === "Escape" && !cursor.isEditing;
    if (event.key === "Tab") {
      editor.commit();
      const column = selection.active.column + (event.shiftKey ? -1 : 1);
      if (leaving || column < 0 || column >= store.allColumns) return;
      selection.move(0, event.shiftKey ? -1 : 1);
      return event.preventDefault();
    }
    const action = cursor.isEditing
      ? whileEditing(grid, event)
      : (command(grid, event) ?? movement(grid, event));
    if (!action) return;
    event.preventDefault();
    action();
  });

  // Undo also works from the palette and the buttons, but other text boxes keep their own.
  document.addEventListener("keydown", (event) => {
    const inField = event.target.closest("input, textarea, select, dialog, [contenteditable]");
    if (!hasCommand(event) || cursor.isEditing || (inField && inField !== cursor.input)) return;
    const direction = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[letterOf(event)];
    if (!direction) return;
    event.preventDefault();
    grid.actions.step(direction);
  });
}

function whileEditing({ editor, selection }, event) {
  if (event.key === "Escape") return () => editor.cancel();
  if (event.key === "F2") return () => (editor.isDeliberate = true);
  const isEnter = event.key === "Enter";
  const step = isEnter ? [event.shiftKey ? -1 : 1, 0] : ARROWS[event.key];
  if (!step || (editor.isDeliberate && step[1])) return null;
  return () => {
    editor.commit();
    if (!isEnter || selection.isSingle) selection.move(...step);
  };
}

function command({ selection, editor, actions, details, messages }, event) {
  const { key, shiftKey, altKey } = event;
  const { range } = selection;
  if (hasCommand(event)) {
    return {
      a: () => selection.selectAll(),
      d: () => actions.fill({ ...range, bottom: range.top }, range),
      " ": () => selection.selectColumns(range.left, range.right),
    }[letterOf(event) ?? key];
  }
  if (altKey && !event.ctrlKey && letterOf(event) === "p") return () => actions.togglePin();
  if ((shiftKey && key === "F2") || (altKey && key === "Enter")) return () => details.open();
  if (key === " ") {
    return () => (shiftKey ? selection.selectRows(range.top, range.bottom) : editor.open());
  }
  return {
    Enter: () => editor.open({ selectText: true }),
    F2: () => editor.open(),
    Delete: () => actions.setText(""),
    Backspace: () => actions.setText(""),
    Escape: () => {
      selection.select(selection.active);
      messages.problem("");
    },
  }[key];
}

function movement({ store, selection, table }, event) {
  if (event.altKey) return null;
  const from = event.shiftKey ? selection.corner : selection.active;
  const [lastRow, lastColumn] = [store.bodyRows - 1, store.bodyColumns - 1];
  const far = hasCommand(event);
  const page = () => {
    const { top, bottom } = clearArea(table);
    return Math.max(1, Math.floor((bottom - top) / table.cellNode(from).offsetHeight) - 1);
  };
  const to = {
    ArrowUp: () => ({ row: far ? 0 : from.row - 1 }),
    ArrowDown: () => ({ row: far ? lastRow : from.row + 1 }),
    ArrowLeft: () => ({ column: far ? 0 : from.column - 1 }),
    ArrowRight: () => ({ column: far ? lastColumn : from.column + 1 }),
    Home: () => ({ column: 0, row: far ? 0 : from.row }),
    End: () => ({ column: lastColumn, row: far ? lastRow : from.row }),
    PageUp: () => ({ row: from.row - page() }),
    PageDown: () => ({ row: from.row + page() }),
  }[event.key];
  if (!to || (far && event.key.startsWith("Page"))) return null;
  return () => {
    const place = { ...from, ...to() };
    selection.select(event.shiftKey ? selection.active : place, place);
  };
}
