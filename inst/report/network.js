"use strict";

// Beyond this many edges, the picture is slow to draw and impossible to read.
const MOST_EDGES_DRAWN = 1000;
const PIXELS_PER_UNIT = 60;

function network() {
  return element("graphnetwork").chart;
}

// Labels are wider than tall, so the picture uses the width that it has.
function stretch() {
  const { clientWidth, clientHeight } = element("network");
  return Math.min(1.5, Math.max(1, clientWidth / clientHeight));
}

function setUpNetwork(onGene) {
  network().setOptions({
    nodes: { shape: "dot", font: { size: 17, strokeWidth: 4, strokeColor: "white" } },
    edges: { smooth: false },
    layout: { improvedLayout: false },
    // Zooming or panning would trap a reader who scrolls down the page.
    interaction: { zoomView: false, dragView: false },
  });
  network().body.data.nodes.clear();
  network().on("click", ({ nodes }) => nodes.length > 0 && onGene(nodes[0]));
  // The tables offer the keyboard all that the picture does.
  element("network").querySelector("[tabindex]")?.removeAttribute("tabindex");
}

// The `members`' places. Their strongest few `rows` of edges are enough to bring
// partners together.
function memberPlaces(members, edges, rows) {
  const dotOf = new Map(members.map(({ gene }, dot) => [gene, dot]));
  const springs = rows
    .map((row) => [dotOf.get(edges.from[row]), dotOf.get(edges.to[row]), edges.posterior[row]])
    .filter((spring) => !spring.includes(undefined));
  return discLayout(members.length, springs.slice(0, 5 * members.length));
}

// Draws the central members of a set, and `focus` even if it is not central.
// `rows` are the edges inside the set, likeliest first. Returns the genes drawn.
function drawMembers({ genes, edges, membersOf, listed, mostDrawn }, set, focus, rows) {
  const members = membersOf[set].filter(({ gene }, rank) => rank < mostDrawn || gene === focus);
  const places = memberPlaces(members, edges, rows);
  const nodes = members.map(({ gene, probability, doubtful }, dot) => {
    const colour = listed.has(gene) ? "#e69f00" : gene === focus ? "#cc79a7" : "#56b4e9";
    const color = { background: doubtful ? "white" : colour, border: doubtful ? colour : "#1d2428" };
    return {
      id: gene,
      label: genes.label[gene],
      shape: gene === focus ? "diamond" : "dot",
      x: stretch() * PIXELS_PER_UNIT * places[dot].x,
      y: PIXELS_PER_UNIT * places[dot].y,
      size: (gene === focus ? 10 : 4) + 8 * probability,
      borderWidth: doubtful ? 2 : 1,
      color: { ...color, highlight: color },
    };
  });
  const data = network().body.data;
  data.edges.clear();
  data.nodes.clear();
  data.nodes.add(nodes);
  network().fit();
  return new Set(nodes.map((node) => node.id));
}

// `rows` are edges, likeliest first. Returns how many were drawn.
function drawEdges({ edges }, rows) {
  // Each gene's best few edges go first, so that none looks unlinked.
  const degree = {};
  const [first, rest] = [[], []];
  for (const row of rows) {
    const counts = [edges.from[row], edges.to[row]].map((gene) => (degree[gene] = (degree[gene] ?? 0) + 1));
    (Math.min(...counts) <= 5 ? first : rest).push(row);
  }
  const drawn = [...first, ...rest].slice(0, MOST_EDGES_DRAWN);
  // The more edges, the fainter each, so that a dense set does not clot.
  const ink = Math.min(0.9, 8 / Math.sqrt(drawn.length));
  const data = network().body.data;
  data.edges.clear();
  data.edges.add(
    drawn.map((row) => ({
      from: edges.from[row],
      to: edges.to[row],
      width: 1.5,
      color: { color: "#46535a", highlight: "#d55e00", opacity: ink * (0.15 + 0.85 * edges.posterior[row]) },
    })),
  );
  return drawn.length;
}
