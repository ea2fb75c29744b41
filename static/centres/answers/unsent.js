// Keeps unsent choices in this tab, so that a reload or a failed send does not lose them.

const fieldsOf = (form) => [...form.querySelectorAll("select[name], input[type=number]")];

// A browser may refuse storage, and the form works without it.
function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

// Returns a function to call after each change, and whether anything was put back.
export function keepUnsent(form) {
  const stored = JSON.parse(form.elements.base.value);
  const asStored = (name) => String(stored[name] ?? "");

  function keep() {
    const changed = fieldsOf(form).filter(({ name, value }) => value !== asStored(name));
    const changes = changed.map(({ name, value }) => [name, asStored(name), value]);
    withStorage((storage) => storage.setItem(form.action, JSON.stringify(changes)));
  }

  let isRestored = false;
  // A refused form comes back with all that was on it.
  const kept = "refused" in form.dataset ? null : withStorage((storage) => JSON.parse(storage.getItem(form.action)));
  for (const [name, before, value] of kept ?? []) {
    const field = form.elements[name];
    if (field && asStored(name) === before && field.value === before) {
      field.value = value;
      isRestored = true;
    }
  }
  keep();
  return { keep, isRestored };
}
