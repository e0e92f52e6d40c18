"use strict";

// Beyond this many rows, a table is slow to fill.
const MOST_ROWS = 5000;

// DataTables parses a cell as HTML, both to show it and to filter by it.
function escapeHtml(text) {
  return String(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function numberCell(format) {
  return (value, use) => {
    if (value === null) return "";
    return use === "display" || use === "filter" ? format(value) : value;
  };
}

// A link is {text}, with the `gene` or `set` that it opens, if any.
function linkHtml(link, use) {
  const text = escapeHtml(link.text);
  const target = ["gene", "set"].find((key) => key in link);
  if (use !== "display" || !target) return text;
  return `<button class="link" tabindex="-1" data-${target}="${link[target]}">${text}</button>`;
}

function linksHtml(links, use, separator) {
  const html = links.map((link) => linkHtml(link, use)).join(separator);
  return use === "display" && html && links.some(({ text }, place) => place > 0 || text.length > 30)
    ? `<span class="several">${html}</span>`
    : html;
}

// How each kind of column is shown and sorted.
const Cells = {
  fine: numberCell((value) => value.toFixed(4)),
  fraction: numberCell((value) => value.toFixed(2)),
  number: numberCell((value) => value.toFixed(1)),
  count: numberCell((value) => value.toFixed(0)),
  p: numberCell((value) => pText(value)),
  text: (value, use) => (use === "sort" ? (value ?? "") : escapeHtml(value ?? "")),
  long(value, use) {
    const text = Cells.text(value, use);
    return use === "display" ? `<span class="long" title="${text}">${text}</span>` : text;
  },
  gene: (link, use) => (use === "sort" ? link.text : linkHtml(link, use)),
  genes: (links, use) => (use === "sort" ? links[0].text : linksHtml(links, use, ", ")),
  sets: (links, use) => (use === "sort" ? (links[0].set ?? Number.MAX_SAFE_INTEGER) : linksHtml(links, use, "; ")),
};

function table(id) {
  return $(`#${id} table`).DataTable();
}

function headerOf(id) {
  return table(id).columns().header().toArray().map((cell) => cell.textContent);
}

// `cellsOf` gives an item's cells by heading. A table takes those that it has.
function tableRows(id, items, cellsOf) {
  const header = headerOf(id);
  return items.map((item) => {
    const cells = cellsOf(item);
    return header.map((heading) => cells[heading] ?? null);
  });
}

// For each table that is cut short, a function that gives all its rows.
const uncutRows = {};

function fillTable(id, items, cellsOf) {
  const cut = items.length > MOST_ROWS;
  uncutRows[id] = cut ? () => tableRows(id, items, cellsOf) : null;
  say(
    `${id}-cap`,
    cut && `This table holds only the first ${counted(MOST_ROWS, "row")} of ${items.length.toLocaleString("en")}.`,
    cut && "The download has them all, in their first order.",
  );
  element(id).classList.toggle("short", items.length <= table(id).page.len());
  table(id).clear().rows.add(tableRows(id, items.slice(0, MOST_ROWS), cellsOf)).draw();
}

// Saves the rows that pass the filter, in the order shown.
function downloadTable(id, name) {
  const rows = uncutRows[id]?.() ?? table(id).rows({ search: "applied", order: "applied" }).data().toArray();
  saveCsv(name, headerOf(id), rows);
}
