// Taps on the console's diagram. A tap only fills in a form or opens a dialog, and sends nothing.
//
// The forms hold whatever is half chosen, and a redraw keeps what they hold. The marks on the
// diagram are drawn from them, so the two cannot differ.

import { settle } from "./patch.js";

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const zoneForm = () => document.querySelector('#picture form[data-do="declare_failure"]');
const placeLists = () => all('#picture [data-item="located"] select[name="place"]');
const chosenIn = (list) => JSON.parse(list.value || "null");
const takesInput = (control) => !control.matches(":disabled") && !control.form?.hasAttribute("aria-busy");

/** A place that is run both ways, while the dispatcher has still to say which. */
let undecided = null;

function typeNext(field) {
  field.focus({ preventScroll: true });
  field.select();
  field.scrollIntoView({ block: "nearest" });
}

function chooseEnd(code) {
  const { from, to, trains_expected: count } = zoneForm().elements;
  const value = JSON.stringify(code);
  if (!takesInput(from)) return;
  const again = [to, from].find((end) => end.value === value);
  if (again) again.value = "";
  else (from.value ? to : from).value = value;
  if (from.value && to.value) typeNext(count);
}

const optionsFor = (list, place) => [...list.options].filter(({ value }) => value && JSON.parse(value).place === place);
const listWith = (place) => placeLists().find((list) => optionsFor(list, place).length);

function setPlace(list, value) {
  for (const each of placeLists()) each.value = each === list ? value : "";
  undecided = null;
  if (value) typeNext(list.form.elements.train);
}

function choosePlace(place) {
  const list = listWith(place);
  if (!list || !takesInput(list)) return;
  const [first, otherWay] = optionsFor(list, place);
  const again = undecided === place || chosenIn(list)?.place === place;
  setPlace(list, again || otherWay ? "" : first.value);
  if (otherWay && !again) undecided = place;
}

const openAbout = (id, dialog) => document.querySelector(`#picture [data-dialog="dialog=${dialog}&train=${id}"]`)?.click();

function onDiagram(target) {
  const { trainId, rollId, place, station } =
    target.closest("[data-train-id], [data-roll-id], [data-place], [data-station]")?.dataset ?? {};
  const [kind, code] = place?.split(":") ?? [];
  if (trainId) openAbout(trainId, "train");
  else if (rollId) openAbout(rollId, "roll");
  else if (zoneForm() && (station || kind === "platform")) chooseEnd(station ?? code);
  else if (place) choosePlace(place);
}

const boxesOf = (button) =>
  all("[data-list] input", button.closest("[data-item]")).filter(({ value }) => JSON.parse(button.dataset.ticks).includes(value));

function tickTogether(button) {
  const boxes = boxesOf(button);
  const tick = !boxes.every((box) => box.checked);
  for (const box of boxes) box.checked = tick;
}

/** The stations between the ends are lit only along the main line, where there is one way. */
function stretch(first, last) {
  const { mainLine, loop } = document.querySelector("#picture .wall").dataset;
  const codes = JSON.parse(mainLine);
  const [from, to] = [codes.indexOf(first), codes.indexOf(last)];
  if (from < 0 || to < 0) return [];
  if (loop !== undefined && from >= to) return [...codes.slice(from), ...codes.slice(0, to + 1)];
  return codes.slice(Math.min(from, to), Math.max(from, to) + 1);
}

function markDiagram() {
  const form = zoneForm();
  const ends = form ? [form.elements.from, form.elements.to].map(chosenIn) : [];
  const between = stretch(...ends);
  const places = [undecided, ...placeLists().map((list) => chosenIn(list)?.place)];
  for (const group of all("#picture .wall [data-station], #picture .wall [data-place]")) {
    const { station, place } = group.dataset;
    group.classList.toggle("chosen", station ? ends.includes(station) : places.includes(place));
    group.classList.toggle("between", between.includes(station));
  }
}

function offerWays() {
  for (const row of all("#picture [data-ways]")) {
    const list = row.closest("[data-item]").querySelector('select[name="place"]');
    const options = list && undecided ? optionsFor(list, undecided) : [];
    if (row.textContent === options.map(({ text }) => text).join("")) continue;
    const buttons = options.map(({ text, value }) =>
      Object.assign(document.createElement("button"), { type: "button", className: "button go", textContent: text, value }),
    );
    row.replaceChildren(...buttons);
    if (buttons.length) row.scrollIntoView({ block: "nearest" });
  }
}

function markTicks() {
  for (const button of all("#picture [data-ticks]"))
    button.setAttribute(
      "aria-pressed",
      boxesOf(button).every((box) => box.checked),
    );
  for (const row of all("#picture [data-none-ticked]")) {
    const boxes = all("[data-list] input", row.closest("[data-item]"));
    boxes[0]?.setCustomValidity(boxes.some((box) => box.checked) ? "" : row.dataset.noneTicked);
  }
}

/** A dialog is not redrawn, but another console may use the order number that it offers. */
function renewOrderNumber() {
  const { nextOrder, orderTaken } = document.querySelector("#picture .desk")?.dataset ?? {};
  for (const field of all('dialog[open] input[name="order_number"]')) {
    const isOffer = field.defaultValue && field.value === field.defaultValue;
    if (!isOffer || field.value === nextOrder || field.form.hasAttribute("aria-busy")) continue;
    const note = field.form.querySelector(".renewed") ?? document.createElement("p");
    note.className = "note warn renewed";
    note.setAttribute("role", "alert");
    note.textContent = orderTaken;
    field.defaultValue = nextOrder;
    field.value = nextOrder;
    field.form.append(note);
    all("button", field.form).forEach(settle);
  }
}

function show() {
  markDiagram();
  offerWays();
  markTicks();
}

document.addEventListener("click", ({ target }) => {
  if (!target.closest("#picture") || target.closest("fieldset:disabled")) return;
  if (target.closest(".wall svg")) onDiagram(target);
  else if (target.matches("[data-ways] button")) setPlace(listWith(undecided), target.value);
  else if (target.matches("[data-ticks]")) tickTogether(target);
  else return;
  show();
});
document.addEventListener("change", ({ target }) => {
  if (placeLists().includes(target)) undecided = null;
  show();
});
// A form is emptied only after this event.
document.addEventListener("reset", () => setTimeout(show));

const picture = document.getElementById("picture");
let wasQuiet = Boolean(zoneForm());
new MutationObserver(() => {
  // The zone's diagram is lower than the whole line's, and its names would be left out of sight.
  if (wasQuiet && !zoneForm()) scrollTo(0, 0);
  wasQuiet = Boolean(zoneForm());
  show();
}).observe(picture, { childList: true, subtree: true });
let offered = picture.querySelector(".desk").dataset.nextOrder;
new MutationObserver(() => {
  const { nextOrder } = picture.querySelector(".desk").dataset;
  if (nextOrder !== offered) renewOrderNumber();
  offered = nextOrder;
}).observe(picture, { attributeFilter: ["data-next-order"], subtree: true });
show();
