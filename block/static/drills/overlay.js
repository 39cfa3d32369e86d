// Keeps a drill's telephone up to date, and halts the screen when the server says so.

import { givingUpAfter } from "../block/patience.js";

const EVERY_MS = 700;
const overlay = document.getElementById("drill-overlay");
let shown = null;

function show(markup) {
  shown = markup;
  overlay.innerHTML = markup;
  const halt = overlay.querySelector("dialog");
  if (!halt) return;
  halt.addEventListener("cancel", (event) => event.preventDefault());
  halt.addEventListener("close", () => halt.isConnected && halt.showModal());
  halt.showModal();
  if (halt.dataset.halt === "failure") {
    document.title = halt.querySelector("h1").textContent;
    navigator.vibrate?.([500, 200, 500, 200, 500]);
  }
}

function makeRoom() {
  const height = overlay.querySelector(".telephone")?.offsetHeight ?? 0;
  document.documentElement.style.setProperty("--telephone-height", `${height}px`);
}

for (;;) {
  try {
    const headers = { "Accept-Language": document.documentElement.lang };
    const response = await fetch(overlay.dataset.url, { headers, redirect: "error", signal: givingUpAfter(4000) });
    const markup = await response.text();
    if (response.ok && markup !== shown) show(markup);
  } catch {
    // The screen itself says when the server is out of reach.
  }
  makeRoom();
  await new Promise((resolve) => setTimeout(resolve, EVERY_MS));
}
