// The week's slots. Each is a <select>, which the form sends, behind a button that shows it.

export const UNANSWERED = "";

export class Week {
  #steps = [];

  constructor(table, onChange) {
    this.onChange = onChange;
    this.slots = [...table.querySelectorAll("select")].map((select) => {
      const button = Object.assign(document.createElement("button"), { type: "button" });
      const [day, start] = select.name.split(" ");
      select.hidden = true;
      select.after(button);
      return { select, button, day, start };
    });
    this.show();
  }

  show(slots = this.slots) {
    for (const { select, button } of slots) {
      const word = select.selectedOptions[0].text;
      button.dataset.rank = select.value;
      button.textContent = select.value === UNANSWERED ? "?" : word;
      button.setAttribute("aria-label", `${select.getAttribute("aria-label")}: ${word}`);
    }
  }

  slotOf(element) {
    return this.slots.find((slot) => slot.button === element);
  }

  // The slots that a button stands for: its own, or a whole day or time.
  slotsOf(button) {
    const { day, start } = button.dataset;
    return this.slots.filter((slot) => slot.button === button || slot.day === day || slot.start === start);
  }

  between(first, last) {
    const column = (slot) => slot.button.parentElement.cellIndex;
    const row = (slot) => slot.button.closest("tr").rowIndex;
    const within = (place, slot) => (place(slot) - place(first)) * (place(slot) - place(last)) <= 0;
    return this.slots.filter((slot) => within(column, slot) && within(row, slot));
  }

  // Returns how many slots changed. `continues` makes this one step to undo with the last.
  paint(slots, rankOf, continues = false) {
    const changes = slots.map((slot) => [slot, rankOf(slot)]).filter(([slot, rank]) => slot.select.value !== rank);
    if (!changes.length) return 0;
    if (!continues) this.#steps.push(new Map(this.slots.map((slot) => [slot, slot.select.value])));
    for (const [slot, rank] of changes) slot.select.value = rank;
    this.show(changes.map(([slot]) => slot));
    this.onChange();
    return changes.length;
  }

  undo() {
    const before = this.#steps.pop();
    return before ? this.paint(this.slots, (slot) => before.get(slot), true) : 0;
  }
}
