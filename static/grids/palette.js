// The buttons that change the selected cells, for the mouse and for touch.

import { button, byId, element } from "./dom.js";
import { face } from "./face.js";

// With more entries than this there is room only for their codes.
const MOST_LABELLED = 5;

export function showPalette({ store, saver, selection, actions, editor, cursor, details }) {
  const palette = byId("grid-palette");
  let pin = null;

  function tool(content, title, action) {
    const node = button(
      content,
      () => {
        editor.commit();
        cursor.focus();
        action();
      },
      "grid-tool",
    );
    node.title = title;
    return node;
  }

  function entryButton(entry) {
    const labelled = store.shape.palette.length <= MOST_LABELLED && entry.label !== entry.text;
    const label = element("span", labelled ? "grid-tool-label" : "visually-hidden", entry.label);
    const title = `${entry.label}: type ${entry.text}`;
    const node = tool([face(entry), " ", label], title, () => actions.setText(entry.text));
    node.classList.add("is-entry");
    return node;
  }

  function build() {
    const { shape } = store;
    palette.hidden = shape.read_only || store.isEmpty;
    pin = shape.pinnable ? tool("Pin", "Pin or unpin (Alt+P)", () => actions.togglePin()) : null;
    const tools = [
      ...shape.palette.map(entryButton),
      tool("Clear", "Clear (Delete)", () => actions.setText("")),
      pin,
      shape.detail_fields.length && tool("Details", "Details (Shift+F2)", () => details.open()),
    ];
    pin?.classList.add("is-pin");
    palette.replaceChildren(...tools.filter(Boolean));
  }

  function labelPin() {
    if (!pin || palette.hidden) return;
    const places = selection.places().filter((place) => store.isEditable(place));
    pin.textContent = actions.arePinned(places) ? "Unpin" : "Pin";
  }

  store.watch(({ shape, rows }) => {
    if (shape) build();
    if (rows.length) labelPin();
  });
  selection.watch(labelPin);
  saver.on("pending", labelPin);
}
