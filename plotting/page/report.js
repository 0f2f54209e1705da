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

makeTablesSortable();
makeInstanceChooser();
window.addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll("details")) details.open = true;
});
