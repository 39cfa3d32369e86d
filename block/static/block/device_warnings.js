// What is wrong with the device itself. Each warning can be put away, and goes when its cause does.

import { withTapGuard } from "./patch.js";
import { keep, recall } from "./saved.js";

const understood = new Set(recall("understood", { ofThePost: true }) ?? []);

/** Shows or hides a warning of parts/device_warnings.html. In a frame, the device is not the post's. */
export function warn(name, applies) {
  const note = document.querySelector(`[data-device="${name}"]`);
  const hidden = !applies || understood.has(name) || window !== top;
  if (!note || note.hidden === hidden) return;
  withTapGuard(() => {
    note.hidden = hidden;
  });
}

document.addEventListener("click", ({ target }) => {
  const note = target.closest("[data-device] button")?.closest("[data-device]");
  if (!note) return;
  warn(note.dataset.device, false);
  // What cannot be mended from the page is said once to each person who signs in.
  if (!("lasting" in note.dataset)) return;
  understood.add(note.dataset.device);
  keep("understood", [...understood], { ofThePost: true });
});
