"use strict";

/** A cell's number, else its text; null for a failure or an unknown number, which sort last either way. */
function sortKey(cell, numeric) {
  if ("value" in cell.dataset) return Number(cell.dataset.value);
  if (!numeric) return cell.textContent;
  const leading = parseFloat(cell.textContent);
  return Number.isNaN(leading) ? null : leading;
}

function sortBy(heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");

  const numeric = !heading.classList.contains("text");
  const body = heading.closest("table").tBodies[0];
  const rows = [...body.rows].map((row) => ({ row, key: sortKey(row.cells[heading.cellIndex], numeric) }));
  rows.sort((a, b) => {
    if (a.key === null || b.key === null) return (a.key === null) - (b.key === null);
    return sign * (numeric ? a.key - b.key : a.key.localeCompare(b.key, "en", { numeric: true }));
  });
  for (const { row } of rows) body.append(row);
}

function makeTablesSortable() {
  for (const heading of document.querySelectorAll("table:not(.checks) th[scope=col]")) {
    const button = document.createElement("button");
    button.title = "Sort by this column";
    button.append(...heading.childNodes);
    heading.append(button);
    heading.addEventListener("click", () => sortBy(heading));
  }
}

/** Shows one instance at a time. Without this script the page shows them all. */
function makeInstanceChooser() {
  const chooser = document.getElementById("chooser");
  if (!chooser) return;
  const select = chooser.querySelector("select");
  const views = [...document.querySelectorAll("#instances article")];
  const show = (id) => {
    for (const view of views) view.hidden = view.id !== id;
    select.value = id;
  };
  const follow = (address) => {
    const view = views.find(({ id }) => `#${id}` === address);
    if (!view) return;
    show(view.id);
    view.scrollIntoView();
  };
  select.addEventListener("change", () => show(select.value));
  // A link to the address that the page already has changes no hash.
  document.addEventListener("click", ({ target }) => follow(target.closest("a")?.getAttribute("href")));
  window.addEventListener("hashchange", () => follow(location.hash));
  chooser.hidden = false;
  show(views[0].id);
  follow(location.hash);
}

/** The cells that belong to a method, with its label: a row where methods are rows, else its group of columns. */
function* partsByMethod(table) {
  const [groups, names] = table.tHead.rows;
  if ((names ?? groups).cells[0].textContent === "Method") {
    for (const row of table.tBodies[0].rows) yield [row.cells[0].firstChild?.textContent, [row]];
  } else if (names && names.cells[0].textContent === "Instance" && !table.className.startsWith("published")) {
    const rows = [...table.rows].slice(1);
    let first = 0;
    for (const group of groups.cells) {
      const cells = rows.flatMap((row) => [...row.cells].slice(first, first + group.colSpan));
      yield [group.textContent, [group, ...cells]];
      first += group.colSpan;
    }
  }
}

/** Shows only the ticked methods in the tables. Without this script the page shows them all. */
function makeMethodChooser() {
  const chooser = document.getElementById("methods");
  if (!chooser) return;
  const boxes = [...chooser.querySelectorAll("input")];
  const parts = new Map(boxes.map(({ value }) => [value, []]));
  for (const table of document.querySelectorAll("#summary table:not(.methods), #tables table")) {
    for (const [label, elements] of partsByMethod(table)) parts.get(label)?.push(...elements);
  }
  const update = () => {
    for (const box of boxes) {
      for (const element of parts.get(box.value)) element.hidden = !box.checked;
    }
    const count = boxes.filter(({ checked }) => checked).length;
    chooser.querySelector("summary").textContent = `The tables show ${count} of ${boxes.length} methods. Choose`;
  };
  chooser.addEventListener("change", update);
  chooser.addEventListener("click", ({ target }) => {
    if (target.tagName !== "BUTTON") return;
    for (const box of boxes) box.checked = target.type === "reset" ? box.defaultChecked : target.value === "all";
    update();
  });
  chooser.hidden = false;
  update();
}

makeTablesSortable();
makeMethodChooser();
makeInstanceChooser();
window.addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll(".findings details")) details.open = true;
});
