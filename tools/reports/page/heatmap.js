// Draws the format x type table from what heatmap.py packed.
const { axes, planes: packed } = JSON.parse(document.getElementById("heat-data").textContent);
const [formats, types] = axes.slice(3);
const choices = [...document.querySelectorAll("#heat-choices select")];
const table = document.getElementById("heat-map");
const detail = document.getElementById("heat-detail");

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
  for (let at = 0, key = 0; at < planes.steps.length; at++) {
    key += planes.steps[at];
    if (!isChosen(Math.floor(key / size), wanted)) continue;
    const cell = (cells[key % size] ??= { ran: 0, failed: 0, known: 0, worst: Infinity });
    cell.ran += planes.ran[at];
    cell.failed += planes.failed[at];
    cell.known += planes.known[at];
    cell.worst = Math.min(cell.worst, planes.worst[at]);
  }
  return cells;
}

function drawCell(parent, name, { ran, failed, known, worst }) {
  const share = (failed + known) / ran;
  const percent = share === 1 ? 100 : Math.min(Math.ceil(100 * share), 99);
  const counts = [ran - failed - known, failed, known].map((count) => count.toLocaleString("en"));
  const title = `${name}: ` + (ran ? `${counts[0]} passed, ${counts[1]} failed, ${counts[2]} known.` : "skipped.");
  const textContent = !ran ? "\u2013" : share ? percent + (failed ? "!" : "") : "\u2713";
  const className = failed ? "failed" : known ? "known" : "muted";
  const button = add(parent, "button", { title, textContent, className });
  if (share) button.style.setProperty("--share", `${12 + 38 * share}%`);
  button.addEventListener("click", () => {
    detail.textContent = title + " ";
    const finding = document.querySelector(`#finding-${worst + 1} .title`);
    if (finding) add(detail, "a", { href: `#finding-${worst + 1}`, textContent: finding.textContent });
  });
}

function draw() {
  const cells = chosenCells();
  const cellAt = (row, column) => cells[row * types.length + column];
  const rows = [...formats.keys()].filter((row) => types.some((_, column) => cellAt(row, column)));
  const columns = [...types.keys()].filter((column) => rows.some((row) => cellAt(row, column)));
  table.replaceChildren();
  detail.textContent = rows.length ? "" : "No check of this run has that combination.";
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
}

choices.forEach((choice, axis) => {
  for (const textContent of ["any", ...axes[axis]]) add(choice, "option", { textContent });
  choice.addEventListener("change", draw);
});
draw();
