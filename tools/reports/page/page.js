// Search, filters, copying and the theme. The page reads well without any of them.
const root = document.documentElement;
const byId = (id) => document.getElementById(id);
const filters = ["search", "severity", "basis", "reach", "status"].map(byId);
const findings = [...document.querySelectorAll(".finding")];
const searched = [...document.querySelectorAll("[data-searched]")].map((element) => ({
  element,
  text: element.textContent.toLowerCase(),
}));

function applyFilters() {
  const [{ value: search }, ...choices] = filters;
  const words = search.toLowerCase().split(/\s+/).map((word) => word.replace(/^gl_(texture_)?/, ""));
  for (const { element, text } of searched) {
    const chosen = ({ id, value }) => !value || (element.dataset[id] ?? value) === value;
    const found = words.every((word) => text.includes(word));
    element.hidden = !(found && choices.every(chosen));
  }
  const shown = findings.filter((finding) => !finding.hidden).length;
  byId("shown").textContent = shown < findings.length ? `${shown} of ${findings.length} match` : "";
}

function reveal(hash) {
  const target = byId(decodeURIComponent(hash.slice(1)));
  if (target?.hidden) {
    for (const filter of filters) filter.value = "";
    applyFilters();
  }
  if (target?.matches(".finding")) target.open = true;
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

for (const filter of filters) filter.addEventListener("input", applyFilters);
byId("theme").addEventListener("click", switchTheme);
document.addEventListener("click", ({ target }) => {
  if (target.matches(".copyable button")) copy(target);
  if (target.matches("a[href^='#']")) reveal(target.hash);
});
root.classList.add("script");
reveal(location.hash);
