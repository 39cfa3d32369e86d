// Turns a command's form into its JSON. The kinds of value are those of screens/inputs.py.

import { lineNow } from "./clock.js";

const DAY_MS = 86_400_000;

/** Six digits as a local time on the nearest day, so that 235950 typed after midnight is yesterday's. */
export function momentOf(typed) {
  const { date, clock } = lineNow();
  const time = typed.replace(/\D/g, "").replace(/(\d\d)(\d\d)(\d\d)/, "$1:$2:$3");
  // Both are read as UTC only to count days on the clock's face. The server knows the zone.
  const today = Date.parse(`${date}T${time}Z`);
  const days = Math.round((Date.parse(`${date}T${clock}Z`) - today) / DAY_MS);
  return new Date(today + days * DAY_MS).toISOString().slice(0, 19);
}

const READERS = {
  clock: (text) => (text ? momentOf(text) : undefined),
  text: (text) => text || undefined,
  text_or_null: (text) => text || null,
  number: (text) => (text ? Number(text) : undefined),
  words: (text) => (text ? text.split(/[\s,，、;；]+/).filter(Boolean) : undefined),
  json: (text) => (text ? JSON.parse(text) : undefined),
};

export function commandOf(form, button) {
  const command = { ...JSON.parse(form.dataset.command), ...JSON.parse(button?.dataset.adds ?? "{}") };
  for (const control of form.querySelectorAll("[data-as]")) {
    const kind = control.dataset.as;
    const text = control.value.trim();
    if (kind === "merge") {
      Object.assign(command, READERS.json(text));
      continue;
    }
    const value = kind === "flag" ? control.checked : READERS[kind](text);
    if (value === undefined) continue;
    const [name, inner] = control.name.split("/");
    command[name] = inner ? { ...command[name], [inner]: value } : value;
  }
  for (const list of form.querySelectorAll("[data-list]")) {
    command[list.dataset.list] = [...list.querySelectorAll(":checked")].map((box) => JSON.parse(box.value));
  }
  return command;
}
