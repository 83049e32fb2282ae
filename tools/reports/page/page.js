// Search, filters, links, copying and the theme. The page reads well without any of them.
// The address holds the place and every choice, as #PLACE?name=value, so that it can be sent and Back works.
const root = document.documentElement;
const byId = (id) => document.getElementById(id);
const filters = [...document.querySelectorAll("#filters :is(input, select)")];
const controls = [...filters, ...document.querySelectorAll("#heat-choices :is(input, select)")];
const findings = [...document.querySelectorAll(".finding")];
const searched = [...document.querySelectorAll("[data-searched]")].map((element) => ({
  element,
  text: element.textContent.toLowerCase(),
}));
// One name can be the start of another, as glGetnTexImage is, so a search for a whole name is exact.
const exactWords = new Map(
  ["call", "rule"].flatMap((id) => [...byId(id).options].slice(1).map(({ value }) => [value.toLowerCase(), { id, value }])),
);
let place = "";

function applyFilters() {
  const [{ value: search }, ...choices] = filters;
  const words = search.toLowerCase().split(/\s+/).map((word) => word.replace(/^gl_(texture_)?/, ""));
  for (const { element, text } of searched) {
    const chosen = ({ id, value }) => !value || (element.dataset[id]?.split(" ").includes(value) ?? true);
    const found = (word) => (exactWords.get(word)?.id in element.dataset ? chosen(exactWords.get(word)) : text.includes(word));
    element.hidden = !(words.every(found) && choices.every(chosen));
  }
  const shown = findings.filter((finding) => !finding.hidden).length;
  byId("shown").textContent = shown < findings.length ? `${shown} of ${findings.length} match` : "";
}

function remember() {
  const chosen = new URLSearchParams(controls.filter(({ value }) => value).map(({ id, value }) => [id, value]));
  const open = findings.filter((finding) => finding.open).map(({ id }) => id);
  history.replaceState({ open }, "", `#${place}${chosen.size ? "?" : ""}${chosen}`);
}

// An id has a suffix only while another finding shares its stem.
function alike(id) {
  return findings.filter((finding) => finding.id.split("-")[0] === id.split("-")[0]);
}

function showAddress() {
  const [, name, query] = location.hash.match(/^#?([^?]*)\??(.*)/);
  const chosen = new URLSearchParams(query);
  const visited = history.state;
  place = name;
  for (const control of controls) {
    const value = chosen.get(control.id) ?? "";
    // A link from another report may ask for what this one lacks, and then nothing matches.
    if (filters.includes(control) && control.options && ![...control.options].some((each) => each.value === value)) {
      control.add(new Option(value));
    }
    control.value = value;
    if (control.selectedIndex < 0) control.value = "";
  }
  applyFilters();
  const byRank = findings[place.match(/^finding-(\d+)$/)?.[1] - 1];
  const exact = byId(place) ?? byRank;
  const targets = exact ? [exact] : alike(place);
  if (targets.some(({ hidden }) => hidden)) {
    for (const filter of filters) filter.value = "";
    applyFilters();
  }
  const isMissing = !exact && /^[0-9a-f]{8}(-|$)/.test(place);
  const instead = targets.length ? "Those that fail in the same way are open." : "It may be fixed, or grouped otherwise.";
  byId("missing").textContent = isMissing ? `This page has no finding ${place}. ${instead}` : "";
  byId("missing").hidden = !isMissing;
  document.dispatchEvent(new Event("choices"));
  if (visited) {
    for (const finding of findings) finding.open = visited.open.includes(finding.id);
    return; // and the browser scrolls to where it was
  }
  for (const target of targets) if (target.matches(".finding")) target.open = true;
  (isMissing ? byId("missing") : exact)?.scrollIntoView();
  if (exact) {
    const focused = exact.matches(".finding") ? exact.firstElementChild : Object.assign(exact, { tabIndex: -1 });
    focused.focus({ preventScroll: true });
  }
  if (location.hash) remember();
}

// A link keeps the choices that it does not name. One that names a filter replaces all the filters.
function follow(link) {
  const [name, query] = link.hash.slice(1).split("?");
  const chosen = new URLSearchParams(query);
  for (const { id, value } of controls.filter((control) => !query || !filters.includes(control))) {
    if (value) chosen.set(id, value);
  }
  remember();
  history.pushState(null, "", `#${name}?${chosen}`);
  showAddress();
}

function toggle(finding) {
  finding.open = !finding.open;
  if (finding.open || place === finding.id) place = finding.open ? finding.id : "";
  remember();
}

function choose() {
  applyFilters();
  if (byId(place)?.hidden) place = "";
  remember();
}

async function copy(button) {
  const text = button.previousElementSibling;
  getSelection().selectAllChildren(text);
  try {
    await navigator.clipboard.writeText(text.textContent);
    button.textContent = "Copied";
  } catch {
    button.textContent = "Selected"; // a page served over plain HTTP has no clipboard
  }
  setTimeout(() => (button.textContent = "Copy"), 1500);
}

function switchTheme() {
  const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  root.style.colorScheme = (root.style.colorScheme || preferred) === "dark" ? "light" : "dark";
}

for (const control of controls) control.addEventListener("input", choose);
byId("theme").addEventListener("click", switchTheme);
document.addEventListener("click", (event) => {
  const { target, ctrlKey, metaKey, shiftKey } = event;
  const link = target.closest("a[href^='#']");
  const summary = target.closest(".finding > summary");
  if (target.matches(".copyable button")) copy(target);
  if (link ? ctrlKey || metaKey || shiftKey : !summary) return;
  event.preventDefault();
  if (link) follow(link);
  else toggle(summary.parentElement);
});
addEventListener("popstate", showAddress);
// The bar wraps in a narrow window, and must not cover what a link scrolls to.
const bar = document.querySelector("nav");
const fitBar = () => root.style.setProperty("--bar", `${bar.offsetHeight}px`);
addEventListener("resize", fitBar);
root.classList.add("script");
fitBar();
showAddress();
