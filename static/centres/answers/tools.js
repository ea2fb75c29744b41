// The shortcuts above the week.

import { UNANSWERED } from "./week.js";

const CANNOT = "0";
const FINE = "2";

function copyDay(week, from, to) {
  const ranks = new Map(week.slots.filter(({ day }) => day === from).map(({ start, select }) => [start, select.value]));
  const targets = week.slots.filter(({ day, start }) => (!to || day === to) && ranks.has(start));
  return week.paint(targets, ({ start }) => ranks.get(start));
}

export function offerTools(form, week, { brush, report }) {
  const { elements } = form;
  const opposite = ({ select }) => (Number(select.value) ? CANNOT : FINE);
  const tools = {
    fill: () => report(week.paint(week.slots, brush)),
    rest: () => report(week.paint(week.slots.filter(({ select }) => select.value === UNANSWERED), brush)),
    invert: () => report(week.paint(week.slots, opposite), "inverted"),
    clear: () => report(week.paint(week.slots, () => UNANSWERED), "cleared"),
    undo: () => report(week.undo(), "put back"),
    copy: () => report(copyDay(week, elements["copy-from"].value, elements["copy-to"].value), "copied"),
  };
  for (const button of form.querySelectorAll("[data-tool]")) {
    button.addEventListener("click", tools[button.dataset.tool]);
  }

  elements["copy-toggle"].addEventListener("click", ({ target }) => {
    const panel = document.getElementById("copying");
    panel.hidden = !panel.hidden;
    target.setAttribute("aria-expanded", !panel.hidden);
  });
}
