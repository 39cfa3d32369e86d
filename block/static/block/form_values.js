// Turns a command's form into its JSON. The kinds of value are those of screens/inputs.py.

const READERS = {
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
