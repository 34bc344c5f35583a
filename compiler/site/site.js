// The search, and opening what is folded. The pages can be read without it.
"use strict";

const MOST_RESULTS = 50;
const field = document.getElementById("search");
const results = document.getElementById("results");

// ---- Search ----

// So that "pile type" finds both PileType and pile_type.
const squeezed = (text) => text.toLowerCase().replace(/[\s_]+/g, "");

let entries = null;

function entryOf([name, kind, address, words], owner) {
  const title = owner ? `${owner.title}.${name}` : name;
  return {
    title, kind, words,
    address: owner ? owner.address + address : address,
    isMember: Boolean(owner),
    name: squeezed(owner ? name : name.slice(name.lastIndexOf(".") + 1)),
    path: squeezed(title),
    lowerWords: words.toLowerCase(),
  };
}

function allEntries() {
  return SEARCH_INDEX.flatMap((row) => {
    const owner = entryOf(row);
    return [owner, ...row.slice(4).map((member) => entryOf(member, owner))];
  });
}

// Lower is better; undefined if it does not match.
function rankOf(entry, whole, terms) {
  if (entry.path === whole || (entry.name === whole && !entry.isMember)) return 0;
  if (entry.name.includes(whole)) return !entry.isMember ? 1 : entry.name === whole ? 2 : 3;
  const inPath = terms.filter((term) => entry.path.includes(squeezed(term)));
  // A member is not found by its owner's name alone.
  const isOwn = !entry.isMember || terms.length > 1 || whole.includes(".");
  if (isOwn && inPath.length === terms.length) return 4;
  const inWords = terms.filter((term) => entry.lowerWords.includes(term));
  if (inWords.length && new Set([...inPath, ...inWords]).size === terms.length) return 5;
  return undefined;
}

function find(query) {
  const whole = squeezed(query);
  const terms = [...new Set(query.toLowerCase().split(/\s+/).filter(Boolean))];
  entries ??= allEntries();
  return entries
    .map((entry) => ({ entry, rank: rankOf(entry, whole, terms) }))
    .filter(({ rank }) => rank !== undefined)
    .sort((a, b) => a.rank - b.rank || a.entry.name.length - b.entry.name.length)
    .map(({ entry }) => entry);
}

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function resultFor(entry) {
  const link = Object.assign(document.createElement("a"), { href: entry.address });
  link.append(element("b", entry.title), " ", element("small", entry.kind));
  if (entry.words) link.append(element("span", entry.words, "preview"));
  return link;
}

function showResults() {
  const query = field.value.trim();
  const found = squeezed(query) ? find(query) : [];
  results.replaceChildren(...found.slice(0, MOST_RESULTS).map(resultFor));
  if (!found.length) results.append(element("p", "Nothing is found."));
  if (found.length > MOST_RESULTS) results.append(element("p", `${found.length - MOST_RESULTS} more`));
  results.hidden = !query;
}

field.addEventListener("input", showResults);
field.addEventListener("focus", showResults);
field.form.addEventListener("submit", (event) => {
  event.preventDefault();
  results.querySelector("a")?.click();
});
field.form.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = [field, ...results.querySelectorAll("a")];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(document.activeElement) + step]?.focus();
  } else if (event.key === "Escape") {
    field.focus();
    results.hidden = true;
  }
});
document.addEventListener("click", (event) => {
  if (event.target !== field) results.hidden = true;
});
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== field) {
    event.preventDefault();
    field.focus();
  }
});

field.value = new URLSearchParams(location.search).get("q") ?? "";
showResults();

// ---- Folding ----

function openTarget() {
  const target = document.getElementById(location.hash.slice(1));
  for (let fold = target?.closest("details"); fold; fold = fold.parentElement.closest("details"))
    fold.open = true;
  target?.scrollIntoView();
}

for (const section of document.querySelectorAll("section")) {
  const folds = [...section.querySelectorAll("details")];
  if (folds.length < 2) continue;
  const button = element("button", "");
  const anyClosed = () => folds.some((fold) => !fold.open);
  const label = () => (button.textContent = anyClosed() ? "Unfold all" : "Fold all");
  button.addEventListener("click", () => {
    const open = anyClosed();
    for (const fold of folds) fold.open = open;
  });
  section.addEventListener("toggle", label, true);
  label();
  section.prepend(button);
}

window.addEventListener("hashchange", openTarget);
window.addEventListener("beforeprint", () => {
  for (const fold of document.querySelectorAll("details")) fold.open = true;
});
openTarget();
