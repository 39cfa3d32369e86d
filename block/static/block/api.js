// Posting to the line's interface as this page's post.

import { address, ask, csrfToken, page } from "./page.js";

/** Not crypto.randomUUID, which a page on plain HTTP lacks. */
export function newId() {
  const hex = [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-4$3-8$4-");
}

/** The server's verdict, or null if there is none: after a 5xx the command may still have landed. */
export async function post(path, body) {
  try {
    const headers = { "Content-Type": "application/json", "X-CSRFToken": csrfToken() };
    const response = await ask(address(page.api + path), { method: "POST", headers, body: JSON.stringify(body) });
    return response.status < 500 ? await response.json() : null;
  } catch {
    return null;
  }
}
