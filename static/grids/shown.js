// A cell as the user should see it: the server's, with their own unanswered edits laid over it.

export function shownCell(store, saver, place) {
  return saver.pendingAt(place).reduce((cell, edit) => lay(store, cell, edit), store.cell(place));
}

function lay(store, cell, edit) {
  const marks = cell.marks ?? [];
  if (edit.details)
    return { ...cell, pending: true, details: { ...cell.details, ...edit.details } };
  if (edit.text === undefined) {
    const others = marks.filter((mark) => mark !== "pinned");
    return { ...cell, pending: true, marks: edit.pinned ? [...others, "pinned"] : others };
  }
  const entry = store.paletteEntry(edit.text);
  return {
    pending: true,
    text: entry?.text ?? edit.text,
    colour: entry?.colour,
    marks: [...marks.filter((mark) => mark === "pinned"), ...(entry?.marks ?? [])],
    details: cell.details,
  };
}
