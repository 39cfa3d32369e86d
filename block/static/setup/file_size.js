// Refuses a file that is too large before any of it is sent.

for (const input of document.querySelectorAll("input[data-max-bytes]")) {
  input.addEventListener("change", () => {
    const over = input.files[0]?.size > Number(input.dataset.maxBytes);
    input.setCustomValidity(over ? input.dataset.tooLarge : "");
    input.reportValidity();
  });
}
