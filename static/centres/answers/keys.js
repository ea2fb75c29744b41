// The week is one stop for Tab, and the arrow keys move within it.

import { UNANSWERED } from "./week.js";

const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

// The next button in that direction, past any closed slots.
function neighbour(table, button, [down, across]) {
  let row = button.closest("tr").rowIndex;
  let column = button.parentElement.cellIndex;
  for (;;) {
    const cell = table.rows[(row += down)]?.cells[(column += across)];
    if (!cell) return button;
    if (cell.querySelector("button")) return cell.querySelector("button");
  }
}

export function paintByKeys(table, week, { brush, chooseBrush, report }) {
  let stop = week.slots[0].button;
  table.setAttribute("role", "grid");
  for (const button of table.querySelectorAll("button")) button.tabIndex = button === stop ? 0 : -1;

  table.addEventListener("focusin", ({ target }) => {
    stop.tabIndex = -1;
    stop = target;
    stop.tabIndex = 0;
  });

  table.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in STEPS) {
      const next = neighbour(table, target, STEPS[key]);
      if (event.shiftKey) week.paint([target, next].map((each) => week.slotOf(each)).filter(Boolean), brush);
      next.focus();
    } else if (key === "Home" || key === "End") {
      [...target.closest("tr").querySelectorAll("td button")].at(key === "Home" ? 0 : -1)?.focus();
    } else if (/^[0-3]$/.test(key)) {
      chooseBrush(key);
      report(week.paint(week.slotsOf(target), brush));
    } else if (key === "Delete" || key === "Backspace") {
      report(week.paint(week.slotsOf(target), () => UNANSWERED), "cleared");
    } else {
      return;
    }
    event.preventDefault();
  });
}
