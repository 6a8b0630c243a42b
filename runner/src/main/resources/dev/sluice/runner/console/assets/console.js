// Keeps a page current. It fetches the same address and changes only the nodes that differ,
// so that focus, scroll, selected text and open details stay as they are.
"use strict";

const INTERVAL_MS = 2000;
const TIMEOUT_MS = 10000;
const pause = document.getElementById("pause");
const stale = document.getElementById("stale");
let paused = false;
let shownAt = new Date();

const keyOf = (node) => `${node.nodeName} ${node.id ?? ""}`;

function patchAttributes(shown, fresh) {
  for (const name of shown.getAttributeNames()) {
    if (name !== "open" && !fresh.hasAttribute(name)) shown.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
}

// Children are paired by name and id, and those with the same key in their order.
function patchChildren(shown, fresh) {
  const spare = new Map();
  for (const child of shown.childNodes) {
    if (!spare.has(keyOf(child))) spare.set(keyOf(child), []);
    spare.get(keyOf(child)).push(child);
  }
  const wanted = [...fresh.childNodes].map((child) => {
    const partner = spare.get(keyOf(child))?.shift();
    return partner ? patch(partner, child) : child;
  });
  [...spare.values()].flat().forEach((child) => child.remove());

  // An element that is moved loses its focus, so the others are moved around the one that has it.
  let cursor = shown.firstChild;
  for (const child of wanted) {
    if (child === cursor || child.contains(document.activeElement)) cursor = child.nextSibling;
    else shown.insertBefore(child, cursor);
  }
}

function patch(shown, fresh) {
  if (shown.isEqualNode(fresh)) return shown;
  if (shown.nodeType === Node.ELEMENT_NODE) {
    patchAttributes(shown, fresh);
    patchChildren(shown, fresh);
  } else {
    shown.nodeValue = fresh.nodeValue;
  }
  return shown;
}

// What is being read stays where it is in the window, even when a new row arrives above it.
function keepingPlace(change) {
  const top = (element) => element.getBoundingClientRect().top;
  const anchor = [...document.querySelectorAll("main :focus, details[open]")].find(
    (element) => top(element) < innerHeight && element.getBoundingClientRect().bottom > 0,
  );
  const before = anchor && top(anchor);
  change();
  if (anchor?.isConnected && scrollY > 0) scrollBy(0, top(anchor) - before);
}

function warn(why) {
  const text = why && `${why} This is how things stood at ${shownAt.toISOString().slice(11, 19)} UTC.`;
  if (stale.textContent !== text) stale.textContent = text;
}

async function refresh() {
  const reply = await fetch(location.href, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (reply.status === 401) return location.reload();
  if (!reply.ok && reply.status !== 404) throw new Error(`status ${reply.status}`);
  const fresh = new DOMParser().parseFromString(await reply.text(), "text/html");
  if (paused) return;
  keepingPlace(() => patch(document.querySelector("main"), fresh.querySelector("main")));
  document.title = fresh.title;
  shownAt = new Date();
  warn("");
}

async function tick() {
  if (!paused && !document.hidden) await refresh().catch(() => warn("The service does not answer."));
  setTimeout(tick, INTERVAL_MS);
}

pause.hidden = false;
pause.addEventListener("click", () => {
  paused = !paused;
  pause.textContent = paused ? "Resume" : "Pause";
  warn(paused ? "Refreshing is paused." : "");
});

// A notice is news only once: a reload or a copied address does not repeat it.
const address = new URL(location.href);
address.searchParams.delete("notice");
history.replaceState(null, "", address);

setTimeout(tick, INTERVAL_MS);
