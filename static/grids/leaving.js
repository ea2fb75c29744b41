// Nothing is lost by leaving, and Solve or Export never starts from a half-saved grid.

export function guardLeaving({ saver, editor, clashes, messages }) {
  let waiting = null;

  // Heard while capturing, ahead of any other script that acts on the form or the link.
  function hold(event, resume) {
    editor.commit();
    if (!saver.busy) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    waiting = resume;
    saver.sync();
  }

  document.addEventListener(
    "submit",
    (event) => {
      const { target: form, submitter } = event;
      if (form.matches("[data-after-saving]")) hold(event, () => form.requestSubmit(submitter));
    },
    true,
  );
  document.addEventListener(
    "click",
    (event) => {
      const link = event.target.closest("a[data-after-saving]");
      if (link) hold(event, () => link.click());
    },
    true,
  );

  // If the edits do not go in, the user sees why and decides afresh.
  saver.on("answered", (answer) => {
    if (answer.refusal || answer.problem || answer.clashes.length) waiting = null;
  });
  saver.on("state", () => {
    if (!waiting || (saver.busy && !saver.failure)) return;
    if (saver.failure)
      messages.problem("That needs your edits to be saved first. Try it again then.");
    else setTimeout(waiting);
    waiting = null;
  });

  addEventListener("beforeunload", (event) => {
    if (saver.busy || clashes.count || editor.isDirty) event.preventDefault();
  });
}
