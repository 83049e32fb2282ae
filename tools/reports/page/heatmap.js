// Draws the format x type table from what heatmap.py packed.
const { axes, planes: packed } = JSON.parse(document.getElementById("heat-data").textContent);
const [formats, types] = axes.slice(3);
const choices = [...document.querySelectorAll("#heat-choices select")];
const chosenCell = document.getElementById("cell"); // page.js keeps it in the address
const table = document.getElementById("heat-map");
const detail = document.getElementById("heat-detail");
const findings = document.querySelectorAll(".finding");
const ARROWS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
let drawn; // the choices that the table shows

async function unpack({ bytes, data }) {
  const text = atob(data);
  const deflated = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) deflated[at] = text.charCodeAt(at);
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  const Numbers = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array }[bytes];
  return new Numbers(await new Response(stream).arrayBuffer());
}

const planes = {};
for (const [name, plane] of Object.entries(packed)) planes[name] = await unpack(plane);

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function isChosen(group, wanted) {
  for (let axis = wanted.length - 1; axis >= 0; axis--) {
    if (wanted[axis] >= 0 && wanted[axis] !== group % axes[axis].length) return false;
    group = Math.floor(group / axes[axis].length);
  }
  return true;
}

function chosenCells() {
  const wanted = choices.map((choice) => choice.selectedIndex - 1);
  const size = formats.length * types.length;
  const cells = new Array(size);
  for (let at = 0, key = 0, first = 0; at < planes.steps.length; first += planes.found[at++]) {
    key += planes.steps[at];
    if (!isChosen(Math.floor(key / size), wanted)) continue;
    const cell = (cells[key % size] ??= { ran: 0, failed: 0, known: 0, found: new Set() });
    cell.ran += planes.ran[at];
    cell.failed += planes.failed[at];
    cell.known += planes.known[at];
    for (let more = 0; more < planes.found[at]; more++) cell.found.add(planes.findings[first + more]);
  }
  return cells;
}

function drawCell(parent, name, { ran, failed, known, found }) {
  const share = (failed + known) / ran;
  const percent = share === 1 ? 100 : Math.min(Math.ceil(100 * share), 99);
  const counts = [ran - failed - known, failed, known].map((count) => count.toLocaleString("en"));
  const title = `${name}: ` + (ran ? `${counts[0]} passed, ${counts[1]} failed, ${counts[2]} known.` : "skipped.");
  const textContent = !ran ? "\u2013" : share ? percent + (failed ? "!" : "") : "\u2713";
  const className = failed ? "failed" : known ? "known" : "muted";
  const button = add(parent, "button", { title, textContent, className, name, found, tabIndex: -1, ariaLabel: title });
  if (share) button.style.setProperty("--share", `${12 + 38 * share}%`);
}

// The table is one Tab stop.
function makeTabStop(button) {
  for (const other of table.querySelectorAll("[tabindex='0']")) other.tabIndex = -1;
  if (button) button.tabIndex = 0;
}

function showDetail() {
  const button = [...table.querySelectorAll("button")].find(({ name }) => name === chosenCell.value);
  table.querySelector("[aria-expanded]")?.removeAttribute("aria-expanded");
  detail.hidden = !button;
  if (!button) return;
  makeTabStop(button);
  button.ariaExpanded = true;
  if (detail.dataset.shows !== drawn + button.name) fillDetail(button);
  const [cell, frame] = [button, detail.offsetParent].map((element) => element.getBoundingClientRect());
  detail.style.top = `${cell.bottom - frame.top + 2}px`;
  detail.style.left = `${Math.max(0, Math.min(cell.left - frame.left, frame.width - detail.offsetWidth))}px`;
}

function fillDetail({ name, title, found }) {
  detail.dataset.shows = drawn + name;
  detail.replaceChildren();
  add(detail, "p", { textContent: title });
  const list = add(detail, "ul");
  for (const finding of [...found].sort((a, b) => a - b).map((number) => findings[number]).filter(Boolean)) {
    const item = add(list, "li", { textContent: `${finding.dataset.severity}: ` });
    add(item, "a", { href: `#${finding.id}`, textContent: finding.querySelector(".title").textContent });
  }
}

function chooseCell(name) {
  if (chosenCell.value === name) return;
  chosenCell.value = name;
  chosenCell.dispatchEvent(new Event("input"));
  showDetail();
  if (name) detail.scrollIntoView({ block: "nearest" });
}

function move(button, [down, right]) {
  let [row, column] = [button.closest("tr").rowIndex, button.parentElement.cellIndex];
  for (let place; (place = table.rows[(row += down)]?.cells[(column += right)]); ) {
    const next = place.querySelector("button");
    if (!next) continue;
    chooseCell("");
    makeTabStop(next);
    return next.focus();
  }
}

function draw() {
  const wanted = choices.map(({ value }) => value).join();
  if (wanted !== drawn) drawTable();
  drawn = wanted;
  showDetail();
}

function drawTable() {
  const cells = chosenCells();
  const cellAt = (row, column) => cells[row * types.length + column];
  const rows = [...formats.keys()].filter((row) => types.some((_, column) => cellAt(row, column)));
  const columns = [...types.keys()].filter((column) => rows.some((row) => cellAt(row, column)));
  table.replaceChildren();
  document.getElementById("heat-empty").hidden = rows.length > 0;
  const head = add(table, "tr");
  add(head, "th");
  for (const column of columns) add(add(head, "th", { scope: "col" }), "div", { textContent: types[column] });
  for (const row of rows) {
    const line = add(table, "tr");
    add(line, "th", { scope: "row", textContent: formats[row] });
    for (const column of columns) {
      const [place, cell] = [add(line, "td"), cellAt(row, column)];
      if (cell) drawCell(place, `${formats[row]}, ${types[column]}`, cell);
    }
  }
  makeTabStop(table.querySelector("button"));
}

table.addEventListener("click", ({ target }) => {
  if (target.matches("button")) chooseCell(target.name === chosenCell.value ? "" : target.name);
});
table.addEventListener("keydown", (event) => {
  if (!(event.key in ARROWS) || event.altKey || event.metaKey) return;
  event.preventDefault();
  move(event.target, ARROWS[event.key]);
});
detail.parentElement.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  table.querySelector("[aria-expanded]")?.focus();
  chooseCell("");
});
for (const choice of choices) choice.addEventListener("input", draw);
document.addEventListener("choices", draw);
table.parentElement.addEventListener("scroll", showDetail);
addEventListener("resize", showDetail);
draw();
