// Rare actions are fetched when they are asked for. What is in a dialog never changes under a hand.

import { handlePlaces } from "./beside.js";
import { handleCautions } from "./caution.js";
import { tell } from "./commands.js";
import { startGrid } from "./late_rows.js";
import { handleMenu, measureBar } from "./menu.js";
import { address, ask } from "./page.js";
import { settle } from "./patch.js";

const dialog = document.getElementById("dialog");
const body = document.getElementById("dialog-body");
const stop = document.querySelector(".stop");
const stopPlace = stop.parentNode;

/** Everything outside an open dialog is dead, so stop-all goes into it, and is drawn where it was. */
function holdStopAll() {
  stopPlace.append(stop);
  stopPlace.removeAttribute("style");
  stop.removeAttribute("style");
  if (!dialog.open) return;
  const { top, right, width, height } = stop.getBoundingClientRect();
  Object.assign(stopPlace.style, { width: `${width}px`, height: `${height}px` });
  Object.assign(stop.style, { top: `${Math.max(0, top)}px`, right: `${document.documentElement.clientWidth - right}px` });
  dialog.append(stop);
}

async function fetchDialog(query) {
  const response = await ask(address(location.pathname, query), { redirect: "error" });
  const holder = document.createElement("template");
  holder.innerHTML = await response.text();
  if (!response.ok || holder.content.firstElementChild?.id !== "dialog-title") throw new Error("The answer is not a dialog");
  return holder.content;
}

/** One action is unfolded at a time, so that two which cannot be undone are never side by side. */
function foldOthers({ target }) {
  if (!target.open || target.parentNode !== body) return;
  for (const other of body.querySelectorAll(":scope > details")) other.open = other === target;
}

export function handleDialogs() {
  handleMenu();
  handlePlaces();
  handleCautions();
  document.addEventListener("click", async ({ target }) => {
    if (target.closest("[data-close]")) dialog.close();
    const opener = target.closest("[data-dialog]");
    if (!opener) return;
    try {
      const content = await fetchDialog(opener.dataset.dialog);
      // A double tap asks twice, and the later answer must not wipe what has been typed.
      if (dialog.open) return;
      body.replaceChildren(content);
    } catch {
      return tell("bad", opener.textContent, document.getElementById("answer").dataset.failed);
    }
    body.querySelectorAll("form button").forEach(settle);
    body.querySelectorAll("[data-late-rows]").forEach(startGrid);
    dialog.classList.toggle("broad", Boolean(body.querySelector("[data-late-rows]")));
    measureBar();
    dialog.showModal();
    holdStopAll();
  });
  dialog.addEventListener("close", () => {
    if (!dialog.open) body.replaceChildren();
    holdStopAll();
  });
  body.addEventListener("toggle", foldOthers, { capture: true });
  addEventListener("resize", () => dialog.open && holdStopAll());
}
