// A finger paints only through clicks, which a browser never makes of a scroll. A mouse also drags.

export function paintByPointer(table, week, { brush, stretch, report }) {
  let anchor = null;
  let previous = null;
  let drag = null;

  function setAnchor(slot) {
    anchor?.button.classList.remove("anchor");
    anchor = slot;
    anchor?.button.classList.add("anchor");
  }

  stretch.addEventListener("change", () => setAnchor(null));

  table.addEventListener("click", (event) => {
    const button = event.target.closest("button");
    if (!button) return;
    const slot = week.slotOf(button);
    const from = slot && (event.shiftKey ? previous : anchor);
    report(week.paint(from ? week.between(from, slot) : week.slotsOf(button), brush));
    setAnchor(stretch.checked && !from ? slot : null);
    previous = slot;
  });

  table.addEventListener("pointerdown", (event) => {
    const from = event.pointerType === "mouse" && event.button === 0 && week.slotOf(event.target);
    drag = from ? { from, hasPainted: false } : null;
  });

  table.addEventListener("pointerover", (event) => {
    const slot = event.pointerType === "mouse" && event.buttons === 1 && week.slotOf(event.target);
    if (drag && slot && week.paint(week.between(drag.from, slot), brush, drag.hasPainted)) {
      drag.hasPainted = true;
    }
  });

  document.addEventListener("pointerup", () => (drag = null));
}
