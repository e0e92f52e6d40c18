"use strict";

// A spreadsheet runs a cell that starts like a formula, even a quoted one. An
// apostrophe in front keeps it text.
function csvCell(cell) {
  if (cell === null) return "";
  if (typeof cell === "number") return String(cell);
  const text = [cell].flat().map((part) => part.text ?? part).join("; ");
  const guard = /^\s*[-=+@]|^[\t\r]/.test(text) ? "'" : "";
  return `"${guard}${text.replace(/"/g, '""')}"`;
}

function saveCsv(name, header, rows) {
  const text = [header, ...rows].map((row) => row.map(csvCell).join(",") + "\r\n").join("");
  // Excel reads UTF-8 only after a byte-order mark, which troubles other tools.
  const mark = /[^\x00-\x7f]/.test(text) ? "\ufeff" : "";
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([mark, text], { type: "text/csv" }));
  link.download = `${name}.csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
