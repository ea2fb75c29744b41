// The measurements that CSS cannot take for itself, and scrolling past what is stuck in place.

import { textWidth } from "./face.js";

const LETTER_REM = 0.4;

const longest = (texts) => texts.reduce((most, text) => Math.max(most, textWidth(text ?? "")), 0);

export function fitColumns(node, { shape, rows }) {
  const totals = shape.total_columns.map((column, index) => {
    const texts = [column.heading, column.above, ...rows.map((row) => row.totals[index]?.text)];
    return Math.max(5, longest(texts)) * LETTER_REM + 0.65;
  });
  const sum = (widths) => widths.reduce((total, width) => total + width, 0);
  const wide = shape.columns.filter((column) => column.wide).length;
  const tracks = [
    "var(--label)",
    ...shape.columns.map((column) => `minmax(0, ${column.wide ? "var(--wide-track)" : "1fr"})`),
    ...totals.map((width) => `${width}rem`),
  ];
  const labels = rows.map(({ label, sub = "", chip, colour }) =>
    [label, sub, chip || colour ? "chip" : ""].join(""),
  );
  const variables = {
    "--tracks": tracks.join(" "),
    "--narrow-count": shape.columns.length - wide,
    "--wide-count": wide,
    "--totals": `${sum(totals)}rem`,
    "--longest-label": `${longest(labels) * LETTER_REM + 1.5}rem`,
  };
  totals.forEach(
    (_, index) => (variables[`--right-${index}`] = `${sum(totals.slice(index + 1))}rem`),
  );
  for (const [name, value] of Object.entries(variables)) {
    node.parentNode.style.setProperty(name, value);
  }
}

// A tall footer scrolls up and down by itself, so it must be made to follow the table sideways.
export function fitWidth({ scroller, foot }) {
  scroller.style.setProperty("--port", `${scroller.clientWidth}px`);
  if (!foot) return;
  foot.style.setProperty("--scrollbar", `${foot.offsetWidth - foot.clientWidth}px`);
  if (foot.scrollHeight > foot.clientHeight) foot.tabIndex = 0;
  else foot.removeAttribute("tabindex");
  foot.scrollLeft = scroller.scrollLeft;
}

// The part of the window in which cells are not under a heading, a total or the footer.
export function clearArea({ scroller, head, foot }) {
  const port = scroller.getBoundingClientRect();
  const total = head.querySelector(".grid-total");
  const right = port.left + scroller.clientLeft + scroller.clientWidth;
  const bottom = port.top + scroller.clientTop + scroller.clientHeight;
  const totalsStick = total && getComputedStyle(total).position === "sticky";
  return {
    left: head.querySelector(".grid-label").getBoundingClientRect().right,
    right: totalsStick ? total.getBoundingClientRect().left : right,
    top: head.getBoundingClientRect().bottom,
    bottom: foot ? foot.getBoundingClientRect().top : bottom,
  };
}

// How far to scroll so that start..end lies within least..most.
export const overhang = (start, end, least, most) =>
  start < least ? start - least : Math.max(0, end - most);

export function reveal(table, place) {
  const node = table.cellNode(place);
  const box = node.getBoundingClientRect();
  const area = clearArea(table);
  if (getComputedStyle(node).position !== "sticky") {
    table.scroller.scrollLeft += overhang(box.left, box.right, area.left, area.right);
  }
  const inFooter = table.foot?.contains(node);
  const { top, bottom } = inFooter ? table.foot.getBoundingClientRect() : area;
  (inFooter ? table.foot : table.scroller).scrollTop += overhang(box.top, box.bottom, top, bottom);
  // The first row brings its section heading with it.
  if (place.row === 0) table.scroller.scrollTop = 0;
}
