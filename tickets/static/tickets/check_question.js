// Offers only the neighbours as the next station, and never chooses among them.

import { offerScanning } from "./check_scan.js";

const form = document.querySelector(".question");

function offerNeighbours({ station, to }, options) {
  const neighbours = station.selectedOptions[0].dataset.neighbours?.split(" ") ?? [];
  const chosen = neighbours.includes(to.value) ? to.value : "";
  to.replaceChildren(...options.filter(({ value }) => !value || neighbours.includes(value)));
  to.value = chosen;
}

if (form.querySelector("select")) {
  const options = [...form.elements.to.options];
  form.elements.station.addEventListener("change", () => offerNeighbours(form.elements, options));
  offerNeighbours(form.elements, options);
}
offerScanning(form);
