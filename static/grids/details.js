// The dialog for what a cell holds besides its text, such as changed times and a note.

import { byId, element } from "./dom.js";

function control({ type, choices }, value, longest) {
  if (type !== "select") {
    const input = Object.assign(element("input"), { type, value, maxLength: longest });
    if (type === "number") input.step = "any";
    return input;
  }
  // A value that is no longer on offer is kept, rather than changed unseen.
  const offered = choices.some(([choice]) => choice === value);
  const options = offered ? choices : [[value, value], ...choices];
  const select = element(
    "select",
    "",
    ...options.map(([choice, label]) => new Option(label, choice)),
  );
  select.value = value;
  return select;
}

export class Details {
  #grid;
  #dialog = byId("grid-dialog");
  #controls = new Map();
  #sent = null;
  #refused = null;

  constructor(grid) {
    this.#grid = grid;
    if (!this.#dialog) return;
    this.#dialog.addEventListener("submit", () => this.#save());
    byId("grid-dialog-cancel").addEventListener("click", () => this.#dialog.close());
    grid.saver.on("answered", ({ edits, problem }) => {
      if (edits[0] === this.#sent) this.#refused = problem ? this.#sent : null;
    });
  }

  open() {
    const { store, saver, selection, actions } = this.#grid;
    const { detail_fields: fields, longest_text: longest } = store.shape;
    const place = selection.active;
    if (!fields.length || !actions.editable([place]).length) return;
    const target = store.target(place);
    saver.drafts = [target];

    // What the server refused comes back, so that a long note need not be typed again.
    const again = this.#refused?.row === target.row && this.#refused.column === target.column;
    const values = (again ? this.#refused.details : actions.cell(place).details) ?? {};
    this.#refused = null;
    this.#controls = new Map(
      fields.map((field) => [field.name, control(field, values[field.name] ?? "", longest)]),
    );
    byId("grid-dialog-title").textContent = store.name(place);
    byId("grid-dialog-fields").replaceChildren(
      ...fields.map((field, index) => this.#field(field, index)),
    );
    this.#dialog.showModal();
  }

  #field({ name, label, help }, index) {
    const input = this.#controls.get(name);
    input.id = `grid-detail-${index}`;
    const node = element(
      "div",
      "field",
      Object.assign(element("label", "", label), { htmlFor: input.id }),
      input,
    );
    if (help) {
      node.append(Object.assign(element("p", "help", help), { id: `${input.id}-help` }));
      input.setAttribute("aria-describedby", `${input.id}-help`);
    }
    return node;
  }

  #save() {
    const { saver, actions } = this.#grid;
    const details = Object.fromEntries(
      [...this.#controls].map(([name, input]) => [name, input.value]),
    );
    this.#sent = { ...saver.drafts[0], details };
    actions.send([this.#sent]);
  }
}
