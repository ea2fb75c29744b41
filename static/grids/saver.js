// Sends edits, undos and polls one at a time and in order, and keeps them until they are answered.
// Events: "state"; "pending" and "answered", each with the edits concerned.

import { keyOf } from "./store.js";
import { call } from "./transport.js";

const POLL_MS = 4000;
const RETRY_MS = [1000, 2000, 4000, 8000];

export class Saver extends EventTarget {
  failure = null;
  // What an open editor or dialog is based on. It follows the user's own saves, and no one else's.
  drafts = [];
  #store;
  #url;
  #queue = [];
  #pending = new Map();
  #flight = null;
  #timer;
  #failures = 0;

  constructor(store, url) {
    super();
    this.#store = store;
    this.#url = url;
    this.#timer = setTimeout(() => this.#tick(), POLL_MS);
    addEventListener("focus", () => this.sync());
    addEventListener("online", () => this.sync());
    document.addEventListener("visibilitychange", () => this.#tick());
  }

  get busy() {
    return this.#queue.length > 0;
  }

  on(name, callback) {
    this.addEventListener(name, (event) => callback(event.detail));
  }

  // The unanswered edits of one cell, oldest first.
  pendingAt(place) {
    return (this.#pending.size && this.#pending.get(this.#store.key(place))) || [];
  }

  edit(edits) {
    this.#enqueue({ edits });
    this.#emit("pending", edits);
  }

  step(direction) {
    this.#enqueue({ direction, edits: [] });
  }

  discard() {
    const edits = this.#queue.splice(0).flatMap((job) => job.edits);
    this.#abandonFlight();
    this.#queueChanged();
    this.#emit("pending", edits);
    this.sync();
  }

  // Sends what is waiting or, with nothing waiting, asks what is new.
  async sync() {
    if (this.#flight) return;
    clearTimeout(this.#timer);
    const job = this.#queue[0];
    const flight = (this.#flight = { job, controller: new AbortController() });
    const result = await call(this.#url, this.#body(job), flight.controller).then(
      (answer) => ({ answer }),
      (failure) => ({ failure }),
    );
    if (this.#flight !== flight) return;
    this.#flight = null;
    this.failure = result.failure ?? null;
    this.#failures = this.failure ? this.#failures + 1 : 0;
    const wait = this.failure ? (RETRY_MS[this.#failures - 1] ?? RETRY_MS.at(-1)) : POLL_MS;
    this.#timer = setTimeout(() => this.#tick(), wait);
    if (result.answer) this.#receive(job, result.answer);
    this.#emit("state");
    if (this.busy && !this.failure) this.sync();
  }

  #tick() {
    if (this.busy || !document.hidden) this.sync();
  }

  #enqueue(job) {
    this.#queue.push(job);
    this.#queueChanged();
    // An edit never waits for a poll.
    if (!this.#flight?.job) this.#abandonFlight();
    this.sync();
  }

  #abandonFlight() {
    this.#flight?.controller.abort();
    this.#flight = null;
  }

  #body(job) {
    const held = this.#store.held();
    if (!job?.direction) return { held, edits: job?.edits ?? [] };
    // Chosen once, so that a retry cannot take a second step.
    job.change ??= this.#store.steps[job.direction]?.id;
    return job.change ? { held, step: { direction: job.direction, change: job.change } } : { held };
  }

  #receive(job, answer) {
    if (job) this.#queue.shift();
    this.#follow(answer.moves ?? []);
    this.#indexPending();
    if (!answer.refusal) this.#store.take(answer);
    if (!job) return;
    this.#emit("pending", job.edits);
    this.#emit("answered", { ...answer, edits: job.edits });
  }

  // Edits made before this answer came were made on top of it, and must not clash with it.
  #follow(moves) {
    const moved = new Map(
      moves.map(([row, column, ...versions]) => [keyOf(row, column), versions]),
    );
    for (const target of [...this.#queue.flatMap((job) => job.edits), ...this.drafts]) {
      const [before, after] = moved.get(keyOf(target.row, target.column)) ?? [];
      if (target.version === before) target.version = after;
    }
  }

  #indexPending() {
    this.#pending = new Map();
    for (const edit of this.#queue.flatMap((job) => job.edits)) {
      const key = keyOf(edit.row, edit.column);
      this.#pending.set(key, [...(this.#pending.get(key) ?? []), edit]);
    }
  }

  #queueChanged() {
    this.#indexPending();
    this.#emit("state");
  }

  #emit(name, detail) {
    this.dispatchEvent(new CustomEvent(name, { detail }));
  }
}
