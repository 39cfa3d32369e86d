// The grid of rows from the paper log. The server reads the cells; this sends one command a row.
//
// A row leaves the grid only when the server says that it was entered. One whose answer was lost
// keeps its command's id and is locked, here and after a reload, until that id has been resolved.

import { newId, post } from "./api.js";
import { address, ask } from "./page.js";
import { keep, recall } from "./saved.js";

const DRAFT = "late-rows";
let sending = false;

const cellsOf = (element) => [...element.querySelectorAll("input, select")];
const rowsOf = (element) => [...element.querySelectorAll("tr[data-row]")];
const typedIn = (form) =>
  Object.fromEntries(
    cellsOf(form)
      .filter((cell) => cell.value)
      .map((cell) => [cell.name, cell.value]),
  );

function saveDraft(form) {
  // A date that outlasted its rows would be given to another day's.
  const hasRows = rowsOf(form)
    .flatMap(cellsOf)
    .some((cell) => cell.value);
  keep(DRAFT, { typed: hasRows ? typedIn(form) : {}, sent: rowsOf(form).map((row) => row.dataset.sent ?? null) });
}

function markSent(row, id) {
  if (id) row.dataset.sent = id;
  else delete row.dataset.sent;
  for (const cell of cellsOf(row)) cell.disabled = Boolean(id);
}

/** `faults` holds a field's name, or null, with each sentence. */
function show(form, faults, entered = []) {
  const [done, list] = [form.querySelector("[data-done]"), form.querySelector("[data-faults]")];
  done.textContent = `${form.dataset.entered} ${entered.join(" · ")}`;
  done.hidden = !entered.length;
  list.replaceChildren(...faults.map(([, text]) => Object.assign(document.createElement("li"), { textContent: text })));
  list.hidden = !faults.length;
  for (const cell of cellsOf(form)) {
    if (faults.some(([name]) => name === cell.name)) cell.setAttribute("aria-invalid", "true");
    else cell.removeAttribute("aria-invalid");
  }
  form.querySelector('[aria-invalid="true"]')?.focus();
  form.querySelector(".outcome").scrollIntoView({ block: "nearest" });
}

async function readByServer(form) {
  const query = new URLSearchParams({ dialog: "late", ...typedIn(form) });
  const response = await ask(address(location.pathname, query), { redirect: "error" });
  if (!response.ok) throw new Error(response.statusText);
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

/** Returns what went wrong, and adds to `entered` the train of each row that is now in the log. */
async function enterRows(form, entered) {
  const fault = (row, text) => [[null, `${form.dataset.row} ${row.dataset.row}: ${text}`]];
  const take = (row, verdict) => {
    markSent(row, null);
    if (verdict.ok) entered.push(cellsOf(row)[0].value);
    for (const cell of verdict.ok ? cellsOf(row) : []) cell.value = "";
    saveDraft(form);
  };
  for (const row of rowsOf(form).filter((each) => each.dataset.sent)) {
    const verdict = await post(`/commands/${row.dataset.sent}/resolve`, {});
    if (verdict?.seq === undefined) return fault(row, form.dataset.unknown);
    take(row, verdict);
  }
  const read = await readByServer(form);
  const barred = read.querySelector(".why");
  if (barred) return [[null, barred.textContent]];
  const faults = [...read.querySelectorAll("[data-field]")].map((each) => [each.dataset.field, each.textContent]);
  const commands = rowsOf(read).map((row) => row.dataset.readsAs);
  if (!faults.length && !entered.length && !commands.some(Boolean)) return [[null, form.dataset.empty]];
  for (const [index, row] of rowsOf(form).entries()) {
    if (!commands[index]) continue;
    markSent(row, newId());
    saveDraft(form);
    const verdict = await post("/commands", { ...JSON.parse(commands[index]), id: row.dataset.sent });
    if (!verdict) return fault(row, form.dataset.unknown);
    take(row, verdict);
    if (!verdict.ok) return fault(row, verdict.message);
  }
  return faults;
}

async function submit(form) {
  if (sending) return;
  const [fields, entered] = [form.querySelector("fieldset"), []];
  sending = fields.disabled = true;
  form.setAttribute("aria-busy", "true");
  const faults = await enterRows(form, entered).catch(() => [[null, document.getElementById("answer").dataset.failed]]);
  sending = fields.disabled = false;
  form.removeAttribute("aria-busy");
  show(form, faults, entered);
}

/** A grid that was closed while it was sending comes back as it is, so that there is only one. */
let current = null;

export function startGrid(form) {
  if (sending) return form.replaceWith(current);
  current = form;
  const draft = recall(DRAFT);
  for (const cell of cellsOf(form)) cell.value = draft?.typed[cell.name] ?? "";
  for (const [index, row] of rowsOf(form).entries()) markSent(row, draft?.sent[index]);
  form.addEventListener("input", () => saveDraft(form));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit(form);
  });
  // Enter moves on, as in a spreadsheet. A half-typed row must not be sent by it.
  form.addEventListener("keydown", (event) => {
    const cells = cellsOf(form).filter((cell) => !cell.disabled);
    if (event.key !== "Enter" || event.isComposing || !event.target.matches("input")) return;
    event.preventDefault();
    cells[cells.indexOf(event.target) + 1]?.focus();
  });
}
