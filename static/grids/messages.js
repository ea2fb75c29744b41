// What the grid tells the user: refusals, failed saves, and what an undo did.

import { button, byId, element } from "./dom.js";
import { keyOf } from "./store.js";

export class Messages {
  #grid;
  #shownFailure = "";
  #problemCells = new Set();

  constructor(grid) {
    this.#grid = grid;
    grid.saver.on("state", () => this.#showFailure());
    grid.saver.on("answered", ({ refusal, problem, report, edits }) => {
      const cells = edits.map((edit) => keyOf(edit.row, edit.column));
      const putRight = cells.some((key) => this.#problemCells.has(key));
      if (refusal) this.problem(`${refusal} Nothing was changed.`, cells);
      else if (problem) this.problem(problem, cells);
      else if (putRight) this.problem("");
      if (report) this.report(report);
    });
  }

  // Stays until the next edit or, if it concerns certain cells, until one of those is saved:
  // a quick typist is several cells on when a refusal arrives.
  problem(text, cells = []) {
    this.#problemCells = new Set(cells);
    const dismiss = button("Dismiss", () => {
      this.problem("");
      this.#grid.cursor.focus();
    });
    byId("grid-problem").replaceChildren(text && message(text, dismiss));
  }

  noteEdit() {
    if (!this.#problemCells.size) this.problem("");
  }

  // Stays until the selection moves.
  report(text) {
    byId("grid-caption").textContent = byId("grid-spoken").textContent = text;
  }

  #showFailure() {
    const { saver } = this.#grid;
    const { failure, busy } = saver;
    const consequence = busy
      ? "Your latest edits are not saved. They are kept on this page, which goes on trying."
      : "What you see may be out of date.";
    const text = failure ? `${failure.message} ${consequence}` : "";
    if (text === this.#shownFailure) return;
    this.#shownFailure = text;
    if (!failure) return byId("grid-failure").replaceChildren();

    const signIn = element("a", "button small", "Sign in in a new tab");
    Object.assign(signIn, { href: location.href, target: "_blank" });
    const actions = [
      failure.signIn && signIn,
      button("Try now", () => saver.sync()),
      busy && button("Discard these edits", () => saver.discard()),
    ];
    byId("grid-failure").replaceChildren(message(text, ...actions));
  }
}

function message(text, ...actions) {
  const buttons = element("span", "grid-actions", ...actions);
  return element("div", "notice error grid-message", element("p", "", text), buttons);
}
