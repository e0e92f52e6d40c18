"use strict";

const TREE = { rowHeight: 24, width: 120, margin: 8, indent: 18 };

function treeLines(tree) {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("width", TREE.width + TREE.margin);
  svg.setAttribute("height", tree.rows.length * TREE.rowHeight);
  // A narrow screen squeezes the branches, and leaves the rows where they are.
  svg.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${svg.getAttribute("height")}`);
  svg.setAttribute("preserveAspectRatio", "none");
  const point = (x, y) => `${TREE.margin + x * TREE.width} ${(y + 0.5) * TREE.rowHeight}`;
  const path = svg.appendChild(document.createElementNS(namespace, "path"));
  const moves = tree.lines.map(([x0, y0, x1, y1]) => `M${point(x0, y0)}L${point(x1, y1)}`);
  path.setAttribute("d", moves.join(""));
  return svg;
}

// A button for each set, beside the branches of the tree if there is one.
function drawTree({ tree, sets }) {
  const list = document.createElement("div");
  tree.rows.forEach((set, row) => {
    const button = list.appendChild(document.createElement("button"));
    const name = button.appendChild(document.createElement("strong"));
    name.textContent = sets.title[set];
    const content = sets.kind[set] === "remainder" ? "the remainder" : sets.central[set];
    button.append(` ${content} (${sets.size[set]})`);
    button.title = button.textContent;
    button.tabIndex = -1;
    button.dataset.set = set;
    button.style.height = `${TREE.rowHeight}px`;
    button.style.paddingLeft = `${TREE.margin + TREE.indent * tree.depth[row]}px`;
  });
  element("tree").append(tree.lines.length > 0 ? treeLines(tree) : "", list);
}

function markInTree(set) {
  const pane = element("tree");
  pane.querySelector("[aria-current]")?.removeAttribute("aria-current");
  const button = pane.querySelector(`[data-set="${set}"]`);
  button.setAttribute("aria-current", "true");
  const top = button.offsetTop - pane.scrollTop;
  if (top < 0 || top > pane.clientHeight - TREE.rowHeight) {
    pane.scrollTop = button.offsetTop - pane.clientHeight / 2;
  }
}
