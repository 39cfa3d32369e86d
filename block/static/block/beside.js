// Of a form's ticks for places and points, only those beside the chosen place are offered.

export function handlePlaces() {
  document.addEventListener("change", ({ target }) => {
    if (!target.matches('select[name="place"]')) return;
    const { place } = JSON.parse(target.value || "{}");
    for (const list of target.form.querySelectorAll("[data-list]")) {
      const ticks = [...list.querySelectorAll("[data-beside]")];
      if (!ticks.length) continue;
      for (const tick of ticks) {
        tick.hidden = !JSON.parse(tick.dataset.beside).includes(place);
        if (tick.hidden) tick.control.checked = false;
      }
      list.hidden = ticks.every((tick) => tick.hidden);
    }
  });
}
