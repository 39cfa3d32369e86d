// Sending a command once, and never guessing what became of it.

import { newId, post } from "./api.js";
import { commandOf } from "./form_values.js";
import { pause } from "./page.js";
import { settleAll } from "./patch.js";
import { printTicket } from "./print_ticket.js";
import { keep, recall } from "./saved.js";

const answer = document.getElementById("answer");
/** Only a live page has one. */
const dialog = document.getElementById("dialog");

export function tell(tone, label, text, { closable = true } = {}) {
  answer.className = `note ${tone}`;
  answer.querySelector("b").textContent = label;
  answer.querySelector("span").textContent = text;
  answer.querySelector("button").hidden = !closable;
  // Whatever is outside an open dialog cannot be reached.
  (dialog?.open ? dialog : document.body).append(answer);
  answer.hidden = false;
}

export function handleCommands({ refresh, onDoubt }) {
  const unanswered = new Map(Object.entries(recall("unanswered") ?? {}));
  const inDoubt = new Set();
  const note = () => keep("unanswered", Object.fromEntries(unanswered));

  async function resolve(id, label, advice) {
    inDoubt.add(id);
    onDoubt(true);
    tell("warn unknown", label, `${answer.dataset.unknown} ${advice}`.trim(), { closable: false });
    let verdict;
    // Only an answer with a place in the log settles it. Being signed out, for one, does not.
    // biome-ignore lint/suspicious/noAssignInExpressions: it asks until there is a verdict
    while ((verdict = await post(`/commands/${id}/resolve`, {}))?.seq === undefined) await pause(1000);
    await refresh(verdict.seq);
    inDoubt.delete(id);
    onDoubt(inDoubt.size > 0);
    return verdict;
  }

  async function conclude(id, label, verdict, form) {
    const late = !verdict;
    const { done, advice = "" } = form?.dataset ?? {};
    verdict ??= await resolve(id, label, advice);
    unanswered.delete(id);
    note();
    if (verdict.ok) {
      form?.reset();
      if (dialog?.contains(form)) dialog.close();
    }
    if (!verdict.ok) tell("bad", label, `${verdict.message} ${advice}`.trim());
    else if (done && !inDoubt.size) tell("warn recorded", label, done);
    // Of two commands in doubt, the one that was not done is the one to know about.
    else if (late && !answer.matches(".bad:not([hidden])")) tell("good", label, answer.dataset.done);
    if (verdict.seq) await refresh(verdict.seq);
    if (verdict.ok && form && JSON.parse(form.dataset.command).medium === "tablet") await printTicket(verdict.result);
  }

  let busy = false;
  document.addEventListener("submit", async (event) => {
    const { target: form, submitter: button } = event;
    if (!form.dataset.command) return;
    event.preventDefault();
    const urgent = "urgent" in form.dataset;
    if (button?.hasAttribute("aria-disabled") || form.hasAttribute("aria-busy") || (busy && !urgent)) return;
    const [id, label] = [newId(), form.dataset.label ?? button.textContent];
    if (!urgent) busy = true;
    form.setAttribute("aria-busy", "true");
    if (!inDoubt.size) answer.hidden = true;
    unanswered.set(id, label);
    note();
    try {
      await conclude(id, label, await post("/commands", { ...commandOf(form, button), id }), form);
    } finally {
      form.removeAttribute("aria-busy");
      settleAll(form);
      if (!urgent) busy = false;
    }
  });

  answer.querySelector("button").addEventListener("click", () => {
    answer.hidden = true;
  });
  dialog?.addEventListener("close", () => {
    document.body.append(answer);
    if (answer.classList.contains("bad")) answer.hidden = true;
  });
  for (const [id, label] of unanswered) conclude(id, label, null, null);
}
