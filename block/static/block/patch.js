// Brings part of the page up to date, touching only what has changed.
//
// The children of an element with data-group are matched by data-key. A child that is no group is
// kept if the server sent the same markup as last time, and is otherwise replaced whole.

const SETTLE_MS = 500;
const sent = new WeakMap();
const settling = new WeakMap();

const isGroup = (element) => element.hasAttribute("data-group");
const buttons = () => [...document.querySelectorAll("#picture form[data-command] button")];
const keyOf = (element, index) => element.dataset.key ?? `#${index}`;

/** Note the markup as it came, before any script fills in clocks or marks buttons. */
export function remember(element) {
  if (isGroup(element)) [...element.children].forEach(remember);
  else sent.set(element, element.outerHTML);
}

/** What can hold the focus, each under a name that lasts for as long as it means the same. */
function controlsOf(element) {
  const named = [...element.querySelectorAll("input, select, textarea, button, a, .scroll")].map((control) => {
    const option = control.type === "checkbox" ? `${control.closest("[data-list]")?.dataset.list} ${control.value}` : "";
    const { adds, dialog } = control.dataset;
    return [[control.tagName, control.form?.dataset.command, control.name, option, adds, dialog, control.href].join(" "), control];
  });
  return new Map(named);
}

function isEdited(control) {
  if (control.type === "checkbox") return control.checked !== control.defaultChecked;
  if (control.matches("select")) return control.value !== (control.querySelector("[selected]") ?? control.options[0])?.value;
  return control.matches("input, textarea") && control.value !== control.defaultValue;
}

export const hasTyping = () => [...document.querySelectorAll("#picture :is(input, select, textarea)")].some(isEdited);

function replace(old, fresh) {
  const focused = document.activeElement;
  const { selectionStart, selectionEnd } = focused;
  let focus = old.contains(focused) ? fresh : null;
  const before = controlsOf(old);
  for (const [name, control] of controlsOf(fresh)) {
    const was = before.get(name);
    if (was === focused) focus = control;
    // A field that nobody has touched takes the server's new suggestion.
    if (!was || !isEdited(was)) continue;
    if (control.type === "checkbox") control.checked = was.checked;
    else control.value = was.value;
  }
  const scrolled = (old.matches(".scroll") ? old : old.querySelector(".scroll"))?.scrollLeft;
  old.replaceWith(fresh);
  if (scrolled) (fresh.matches(".scroll") ? fresh : fresh.querySelector(".scroll"))?.scrollTo(scrolled, 0);
  focus?.focus({ preventScroll: true });
  if (Number.isInteger(selectionStart)) focus?.setSelectionRange?.(selectionStart, selectionEnd);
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
export function withTapGuard(change) {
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
  settling.set(
    button,
    setTimeout(() => button.removeAttribute("aria-disabled"), SETTLE_MS),
  );
}

/** After an answer, the second half of a double tap must find nothing to press. */
export function settleAll(form) {
  for (const button of [...buttons(), ...form.querySelectorAll("button")]) settle(button);
}

/** `markup` holds elements whose ids are on the page. `finish` runs before anything is measured. */
export function patch(markup, finish) {
  const holder = document.createElement("template");
  holder.innerHTML = markup;
  if (!holder.content.getElementById("picture")) throw new Error("Something other than the server answered");
  const focused = document.activeElement;
  withTapGuard(() => {
    for (const fresh of [...holder.content.children]) {
      remember(fresh);
      update(document.getElementById(fresh.id), fresh);
    }
    finish();
    // An element that only changed places has lost the focus too.
    if (document.activeElement === document.body) focused.focus({ preventScroll: true });
  });
}
