// The device's own print dialog, with just the copy of the ticket that the server has logged.

export async function printTicket({ ticket, copy_number: copy }) {
  const shown = document.querySelector(`#picture .ticket[data-ticket="${CSS.escape(ticket)}"][data-copy="${copy}"]`);
  // It has been voided or reprinted meanwhile, or the picture could not be fetched.
  if (!shown) return;
  const sheet = Object.assign(document.createElement("div"), { id: "to-print" });
  sheet.append(shown.cloneNode(true));
  putAway();
  document.body.append(sheet);
  document.body.classList.add("printing-ticket");
  await sheet.querySelector("img")?.decode();
  // Not at afterprint: a tablet's browser fires that while its dialog is still laying the page out.
  addEventListener("pointerdown", putAway, { once: true });
  print();
}

function putAway() {
  document.getElementById("to-print")?.remove();
  document.body.classList.remove("printing-ticket");
}
