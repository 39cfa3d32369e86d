// Brings part of the page up to date, touching only what has changed.
//
// The children of an element with data-group are matched by data-key. A child that is no group is
// kept if the server sent the same markup as last time, and is otherwise replaced whole.

const SETTLE_MS = 500;
const sent = new WeakMap();
const settling = new WeakMap();

const isGroup = (element) => element.hasAttribute("data-group");
const keyOf = (element, index) => element.dataset.key ?? `#${index}`;

/** Note the markup as it came, before any script fills in clocks or marks buttons. */
export function remember(element) {
  if (isGroup(element)) [...element.children].forEach(remember);
  else sent.set(element, element.outerHTML);
}

function controlsOf(element) {
  const named = [...element.querySelectorAll("input, select, textarea")].map((control) => {
    const option = control.type === "checkbox" ? control.value : "";
    return [`${control.form?.dataset.command} ${control.name} ${option}`, control];
  });
  return new Map(named);
}

function replace(old, fresh) {
  const focused = document.activeElement;
  let focus = old.contains(focused) ? fresh : null;
  const before = controlsOf(old);
  for (const [name, control] of controlsOf(fresh)) {
    const was = before.get(name);
    if (!was) continue;
    if (control.type === "checkbox") control.checked = was.checked;
    else control.value = was.value;
    if (was === focused) focus = control;
  }
  const scrolled = (old.matches(".scroll") ? old : old.querySelector(".scroll"))?.scrollLeft;
  old.replaceWith(fresh);
  if (scrolled) (fresh.matches(".scroll") ? fresh : fresh.querySelector(".scroll"))?.scrollTo(scrolled, 0);
  focus?.focus({ preventScroll: true });
  return fresh;
}

function update(old, fresh) {
  if (!isGroup(old) || !isGroup(fresh)) {
    return sent.has(old) && sent.get(old) === sent.get(fresh) ? old : replace(old, fresh);
  }
  for (const { name, value } of fresh.attributes) old.setAttribute(name, value);
  const known = new Map([...old.children].map((child, index) => [keyOf(child, index), child]));
  const wanted = [...fresh.children].map((child, index) => {
    const match = known.get(keyOf(child, index));
    return match ? update(match, child) : child;
  });
  for (const child of [...old.children]) if (!wanted.includes(child)) child.remove();
  wanted.forEach((child, index) => {
    if (old.children[index] !== child) old.insertBefore(child, old.children[index] ?? null);
  });
  return old;
}

/** Make a change. A button that is new, or has moved, ignores the finger that was on its way. */
export function steadily(change) {
  const buttons = () => [...document.querySelectorAll("#picture form[data-command] button")];
  const spot = (button) => {
    const { x, y } = button.getBoundingClientRect();
    return `${Math.round(x / 8)} ${Math.round(y / 8)}`;
  };
  const before = new Map(buttons().map((button) => [button, spot(button)]));
  change();
  for (const button of buttons()) if (before.get(button) !== spot(button)) settle(button);
}

export function settle(button) {
  button.setAttribute("aria-disabled", "true");
  clearTimeout(settling.get(button));
  settling.set(button, setTimeout(() => button.removeAttribute("aria-disabled"), SETTLE_MS));
}

/** `markup` holds elements whose ids are on the page. `finish` runs before anything is measured. */
export function patch(markup, finish = () => {}) {
  const holder = document.createElement("template");
  holder.innerHTML = markup;
  steadily(() => {
    for (const fresh of [...holder.content.children]) {
      remember(fresh);
      update(document.getElementById(fresh.id), fresh);
    }
    finish();
  });
}
