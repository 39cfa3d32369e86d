// Keeps the drill's page up to date: who has joined, what has struck, and whether it is over.

import { givingUpAfter } from "../block/patience.js";

const EVERY_MS = 1500;
const lobby = document.getElementById("lobby");
let shown = null;

for (;;) {
  try {
    const response = await fetch(location.href, { headers: { "X-Live": "1" }, redirect: "error", signal: givingUpAfter(4000) });
    const markup = await response.text();
    if (response.ok && markup !== shown && !lobby.matches(":active")) {
      const { name, value } = document.activeElement;
      lobby.innerHTML = shown = markup;
      [...lobby.querySelectorAll("button")].find((each) => each.name === name && each.value === value)?.focus();
    }
  } catch {
    // The next round tries again.
  }
  await new Promise((resolve) => setTimeout(resolve, EVERY_MS));
}
