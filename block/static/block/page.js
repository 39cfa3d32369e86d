// What the server told this page about itself, and how to address the server as this page's post.

import { givingUpAfter } from "./patience.js";

// A browser that has been refused must not count as a post that is in touch.
if (document.documentElement.classList.contains("unsupported")) throw new Error("This browser is too old");

export const page = document.body.dataset;

export const picture = () => document.getElementById("picture").dataset;

/** An address with further parameters, keeping those of the page (in the demo, its post). */
export function address(path, parameters = "") {
  const query = new URLSearchParams(location.search);
  for (const [name, value] of new URLSearchParams(parameters)) query.set(name, value);
  return String(query) ? `${path}?${query}` : path;
}

export function csrfToken() {
  const cookie = document.cookie.split("; ").find((each) => each.startsWith(`${page.csrfCookie}=`));
  return cookie?.split("=")[1] ?? "";
}

export function ask(url, options = {}, patienceMs = 4000) {
  const headers = { "Accept-Language": document.documentElement.lang, ...options.headers };
  return fetch(url, { ...options, headers, signal: givingUpAfter(patienceMs) });
}

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** A station's tablet is the window that showed its control room, on whichever live page it is now. */
export const isTablet =
  page.role === "station" &&
  (() => {
    try {
      if ("ownPost" in page) sessionStorage.setItem(`tablet ${page.log}`, "1");
      return Boolean(sessionStorage.getItem(`tablet ${page.log}`));
    } catch {
      return "ownPost" in page;
    }
  })();
