// A dead network never says that it is, so every request has to give up by itself.

export function givingUpAfter(ms) {
  const controller = new AbortController();
  setTimeout(() => controller.abort(), ms);
  return controller.signal;
}
