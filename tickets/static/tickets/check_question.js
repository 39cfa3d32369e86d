// Offers only the neighbours as the next station, and never chooses among them.

const { station, to } = document.querySelector(".question").elements;
const options = [...to.options];

function offerNeighbours() {
  const neighbours = station.selectedOptions[0].dataset.neighbours?.split(" ") ?? [];
  const chosen = neighbours.includes(to.value) ? to.value : "";
  to.replaceChildren(...options.filter(({ value }) => !value || neighbours.includes(value)));
  to.value = chosen;
}

station.addEventListener("change", offerNeighbours);
offerNeighbours();
