// Rare actions are fetched when they are asked for. What is in a dialog never changes under a hand.

import { handlePlaces } from "./beside.js";
import { handleCautions } from "./caution.js";
import { tell } from "./commands.js";
import { startGrid } from "./late_rows.js";
import { address, ask } from "./page.js";
import { settle } from "./patch.js";

const dialog = document.getElementById("dialog");
const body = document.getElementById("dialog-body");

export function handleDialogs() {
  handlePlaces();
  handleCautions();
  document.addEventListener("click", async ({ target }) => {
    if (target.closest("[data-close]")) dialog.close();
    const opener = target.closest("[data-dialog]");
    if (!opener) return;
    try {
      const response = await ask(address(location.pathname, opener.dataset.dialog), { redirect: "error" });
      if (!response.ok) throw new Error(response.statusText);
      const markup = await response.text();
      // A double tap asks twice, and the later answer must not wipe what has been typed.
      if (dialog.open) return;
      body.innerHTML = markup;
    } catch {
      return tell("bad", opener.textContent, document.getElementById("answer").dataset.failed);
    }
    body.querySelectorAll("form button").forEach(settle);
    body.querySelectorAll("[data-late-rows]").forEach(startGrid);
    dialog.showModal();
  });
  dialog.addEventListener("close", () => {
    if (!dialog.open) body.replaceChildren();
  });
}
