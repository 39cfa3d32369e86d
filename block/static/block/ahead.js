// How far this screen has seen the log, and what it showed if the server turns out to have less.
// Only the server compares the two. A record is named as SEQ:HASH, and its hash may be unknown.

import { page, picture } from "./page.js";
import { withTapGuard } from "./patch.js";
import { keep, recall } from "./saved.js";

const OF_THE_POST = { ofThePost: true };
const holder = document.getElementById("ahead");
const seqOf = (record) => Number.parseInt(record, 10);

/** What an earlier page of this post had seen, until the server has been asked about it. */
let remembered = recall("seen", OF_THE_POST) ?? [];
/** The newest record that has been heard of, which need not have been drawn. */
let latest = picture().drawn;
let oldPictures = recall("ahead", OF_THE_POST) ?? [];

const own = () => [...new Set([picture().drawn, latest])];

function store() {
  if (!remembered.length && !("drill" in page)) keep("seen", own(), OF_THE_POST);
}

export const hasUncheckedMemory = () => remembered.some((record) => record !== picture().drawn);

export const seenHeader = () => [...own(), ...remembered].join(" ");

export const contradicts = (seq, hash) =>
  Boolean(hash) && own().some((record) => seqOf(record) === seq && ![`${seq}:`, `${seq}:${hash}`].includes(record));

export function noteSeen(seq, hash = "") {
  if (seq < seqOf(latest) || (seq === seqOf(latest) && latest !== `${seq}:`)) return;
  latest = `${seq}:${hash}`;
  store();
}

/** The server has answered for all that was seen, and its picture is on the screen. */
export function settleSeen({ wasAhead }) {
  if (wasAhead || seqOf(picture().drawn) >= seqOf(latest)) latest = picture().drawn;
  remembered = [];
  store();
}

/** Only what can be read. Nothing in it rings, can be pressed, or is found as part of the picture. */
function toRead(shown) {
  const copy = shown.cloneNode(true);
  for (const each of copy.querySelectorAll("form, button, a.button, .links, .link")) each.remove();
  for (const panel of copy.querySelectorAll(".panel")) {
    if (panel.textContent.trim() === panel.querySelector("h2")?.textContent.trim()) panel.remove();
  }
  for (const each of copy.querySelectorAll(":not(svg *)")) {
    for (const name of each.getAttributeNames()) {
      if (/^(data-(?!ticket$)|id$|href$|role$|tabindex$|aria-)/.test(name)) each.removeAttribute(name);
    }
  }
  return copy.innerHTML;
}

/** `from` is the document that showed it, or null if none was saved. */
export function keepOldPicture(from) {
  const shown = from?.getElementById("picture");
  oldPictures = [...oldPictures, { at: shown?.dataset.at, markup: shown ? toRead(shown) : "" }];
  keep("ahead", oldPictures, OF_THE_POST);
  document.getElementById("dialog").close();
  showOldPictures();
  scrollTo(0, 0);
}

export function showOldPictures() {
  const when = new Intl.DateTimeFormat(document.documentElement.lang, {
    timeZone: page.timeZone,
    hourCycle: "h23",
    dateStyle: "medium",
    timeStyle: "medium",
  });
  holder.replaceChildren(
    ...oldPictures.map((old) => {
      const section = document.getElementById("ahead-form").content.firstElementChild.cloneNode(true);
      if (old.markup) section.querySelector(".ahead-copy").innerHTML = old.markup;
      if (old.at) section.querySelector("time").textContent = when.format(new Date(old.at));
      section.querySelector("[data-onward]").addEventListener("click", () => {
        const heading = document.getElementById("server-now");
        heading.scrollIntoView();
        heading.focus({ preventScroll: true });
      });
      section.querySelector("[data-aside]").addEventListener("click", () => {
        oldPictures = oldPictures.filter((each) => each !== old);
        keep("ahead", oldPictures, OF_THE_POST);
        withTapGuard(showOldPictures);
      });
      return section;
    }),
  );
}
