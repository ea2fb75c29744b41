// The availability form. Without scripts it is a table of plain lists, and still works.

import { paintByKeys } from "./keys.js";
import { paintByPointer } from "./pointer.js";
import { offerTools } from "./tools.js";
import { keepUnsent } from "./unsent.js";
import { Week } from "./week.js";

const PAUSE_MILLISECONDS = 200;

const form = document.getElementById("answer");
const table = document.getElementById("week");
const review = document.getElementById("review");
const { keep, isRestored } = keepUnsent(form);
const week = new Week(table, noteChange);
let timer;
let asking;

// If this fails, the server shows any warnings when the form is sent, before it takes the answer.
async function refreshReview() {
  asking = new AbortController();
  const request = { method: "POST", body: new URLSearchParams(new FormData(form)), signal: asking.signal };
  const answered = fetch(form.dataset.review, request).then((response) => (response.ok ? response.text() : ""));
  const html = await answered.catch(() => "");
  if (!request.signal.aborted) review.innerHTML = html;
}

function noteChange() {
  keep();
  asking?.abort();
  clearTimeout(timer);
  timer = setTimeout(refreshReview, PAUSE_MILLISECONDS);
}

const controls = {
  stretch: form.elements.stretch,
  brush: () => form.elements.brush.value,
  chooseBrush: (rank) => (form.elements.brush.value = rank),
  report(count, done = `marked “${form.querySelector("[name=brush]:checked").labels[0].textContent}”`) {
    const times = `${count} ${count === 1 ? "time" : "times"}`;
    document.getElementById("announcement").textContent = count ? `${times} ${done}.` : "Nothing changed.";
  },
};

paintByPointer(table, week, controls);
paintByKeys(table, week, controls);
offerTools(form, week, controls);
form.addEventListener("input", ({ target }) => {
  if (target.type === "number") noteChange();
});
// Enter on a word or a tick would otherwise send a half-painted week.
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.matches("[type=radio], [type=checkbox]")) event.preventDefault();
});
if (isRestored) {
  document.getElementById("restored").hidden = false;
  noteChange();
}
