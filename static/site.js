// Behaviour that every page shares: menus, confirmations, copying, printing and failed htmx requests.

const openMenus = () => document.querySelectorAll("details.menu[open]");

document.addEventListener("click", (event) => {
  for (const menu of openMenus()) {
    if (!menu.contains(event.target) || event.target.closest("a")) menu.open = false;
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  for (const menu of openMenus()) {
    if (menu.contains(document.activeElement)) menu.querySelector("summary").focus();
    menu.open = false;
  }
});

// <form data-confirm="Question?">, or the same on the button that submits it.
document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

// <button data-copy="id of an input">
document.addEventListener("click", async (event) => {
  const button = event.target.closest("[data-copy]");
  if (!button) return;
  const input = document.getElementById(button.dataset.copy);
  input.select();
  try {
    await navigator.clipboard.writeText(input.value);
    button.textContent = "Copied";
  } catch {
    // Browsers offer no clipboard over plain HTTP.
    button.textContent = "Now press Ctrl+C";
  }
});

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) print();
});

function explainFailure(xhr) {
  if (xhr.status === 0) return "The planner cannot be reached. Check your connection.";
  const explained = xhr.getResponseHeader("Content-Type") === "application/json";
  return (explained && JSON.parse(xhr.responseText).error) || "That did not work. Reload and try again.";
}

function showFailure(sentence) {
  const notice = document.getElementById("request-failure");
  if (notice.textContent !== sentence) notice.textContent = sentence;
  notice.hidden = !sentence;
}

for (const name of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(name, (event) => showFailure(explainFailure(event.detail.xhr)));
}
document.addEventListener("htmx:beforeSwap", (event) => {
  if (!event.detail.isError) showFailure("");
});
