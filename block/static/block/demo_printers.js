// The demo's printers: each new slip slides out of its station's slot.

const row = document.querySelector("[data-paper]");
let after = "";

async function look() {
  const response = await fetch(`${row.dataset.paper}?after=${after}`);
  for (const { station, cut, src } of (await response.json()).slips) {
    const outlet = row.querySelector(`[data-station="${CSS.escape(station)}"] .outlet`);
    outlet?.replaceChildren(Object.assign(new Image(), { src, alt: row.dataset.alt }));
    after = cut;
  }
}

while (row) {
  if (!document.hidden) await look().catch(() => {});
  await new Promise((resolve) => setTimeout(resolve, 700));
}
