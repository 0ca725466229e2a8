// Sorting, filtering and the working of a cell. The page shows everything without this script.
"use strict";

const list = document.getElementById("reports");
const rows = [...list.tBodies[0].rows];
const sectionOf = (row) => document.getElementById(row.dataset.report);

function sortBy(heading) {
  const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const compare = (one, other) =>
    "order" in one.dataset
      ? parseFloat(one.dataset.order) - parseFloat(other.dataset.order)
      : one.textContent.localeCompare(other.textContent, "en", { numeric: true });
  const column = heading.cellIndex;
  for (const row of [...rows].sort((a, b) => direction * compare(a.cells[column], b.cells[column]))) {
    list.tBodies[0].append(row);
    document.querySelector("main").append(sectionOf(row));
  }
}

for (const heading of list.tHead.rows[0].cells) heading.addEventListener("click", () => sortBy(heading));

function setUpFilters(filters) {
  const search = filters.querySelector("input");
  const apply = () => {
    const verdicts = [...filters.querySelectorAll("[aria-pressed=true]")].map((button) => button.dataset.verdict);
    const words = search.value.toLowerCase().split(/\s+/);
    for (const row of rows) {
      const text = row.textContent.toLowerCase();
      const wanted = verdicts.length === 0 || verdicts.includes(row.dataset.verdict);
      row.hidden = sectionOf(row).hidden = !(wanted && words.every((word) => text.includes(word)));
    }
    document.getElementById("none").hidden = rows.some((row) => !row.hidden);
  };
  search.addEventListener("input", apply);
  for (const button of filters.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      button.setAttribute("aria-pressed", button.getAttribute("aria-pressed") !== "true");
      apply();
    });
  }
  filters.hidden = false;
}

const filters = document.getElementById("filters");
if (filters) setUpFilters(filters);

const working = document.getElementById("working");

function showWorking(link) {
  const copies = link.dataset.claims.split(" ").map((id) => document.getElementById(id).cloneNode(true));
  for (const copy of copies) copy.removeAttribute("id");
  working.lastElementChild.replaceChildren(...copies);
  working.showModal();
  // Under the cell, or over it where the window ends.
  const cell = link.getBoundingClientRect();
  const { width, height } = working.getBoundingClientRect();
  const below = cell.bottom + 8;
  const left = Math.min(cell.left + cell.width / 2 - width / 2, document.documentElement.clientWidth - width - 8);
  working.style.left = `${Math.max(8, left)}px`;
  working.style.top = `${Math.max(8, below + height > innerHeight ? cell.top - height - 8 : below)}px`;
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-claims]");
  if (link) {
    event.preventDefault();
    showWorking(link);
  } else if (event.target === working) {
    working.close();
  }
});
