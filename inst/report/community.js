"use strict";

const KIND_NOTES = {
  remainder: "These genes fit no other community, and need have nothing in common.",
  assembly: "An assembly is several modules that are linked to each other.",
  core: "A core is the tightest part of a module.",
};

function describeSet(fit, set) {
  const { size, certainty, stability, naming, kind } = fit.sets;
  say("opened", fit.heading(set));
  say(
    "about",
    `It has ${counted(size[set], "gene")}.`,
    certainty[set] !== null && `Their mean probability of belonging is ${certainty[set].toFixed(2)}.`,
    typeof stability?.[set] === "number" && `Its stability is ${stability[set].toFixed(2)}.`,
    naming?.q[set] &&
      `Its name is an annotation of ${naming.hits[set]} of its ${counted(naming.annotated[set], "annotated gene")} ` +
        `(q = ${pText(Number(naming.q[set]))}).`,
    KIND_NOTES[kind[set]],
  );
}

function showMembers(fit, { set, doubtful }) {
  const all = fit.membersOf[set];
  const sure = all.filter((member) => !member.doubtful);
  element("doubt").hidden = sure.length === all.length;
  say(
    "doubt-text",
    `Also list ${counted(all.length - sure.length, "doubtful member")}, with a probability under ${LEAST_MEMBERSHIP}.`,
  );
  fillTable("members", doubtful ? all : sure, ({ gene, probability, inside }) => ({
    ...fit.geneCells(gene),
    Probability: probability,
    "Partners inside": inside,
    "In the list": fit.listed.has(gene) ? "yes" : "no",
  }));
}

function showLinks(fit, set) {
  const { links, sets } = fit;
  const rows = [...links.from.keys()].filter((row) => links.from[row] === set);
  say(
    "links-kept",
    rows.length < sets.links[set] &&
      `It links to ${counted(sets.links[set], fit.noun, fit.nouns)}, and this page keeps the ${rows.length} strongest.`,
  );
  fillTable("links", rows, (row) => ({
    [fit.unit]: [fit.setLink(links.to[row])],
    "Expected edges": links.edges[row],
    Density: links.density[row],
    "Shared genes": links.shared[row],
    "Central genes": sets.central[links.to[row]],
  }));
}

// Draws a set with the gene in `focus` marked, and lists its edges.
function showEdges(fit, { set, posterior, focus }) {
  const { edges } = fit;
  const members = new Set(fit.membersOf[set].map(({ gene }) => gene));
  const within = (genes) => (row) => genes.has(edges.from[row]) && genes.has(edges.to[row]);
  const touching = fit.edgesOf(members);
  const rows = touching.filter((row) => edges.posterior[row] >= posterior);
  const inside = rows.filter(within(members)).length;
  const drawn = drawMembers(fit, set, focus, touching.filter(within(members)));
  const shown = drawEdges(fit, rows.filter(within(drawn)));
  say(
    "caption",
    `It has ${counted(inside, "edge")} inside, and ${counted(rows.length - inside, "edge")} to other genes.`,
    drawn.size < members.size && `The picture shows only ${drawn.size} central genes of its ${members.size.toLocaleString("en")}.`,
    shown < inside && `It draws ${shown.toLocaleString("en")} of the edges inside.`,
    "A larger dot is a surer member, and a hollow one is doubtful.",
    fit.query && "Orange dots are in the gene list.",
    drawn.has(focus) && `The diamond is ${fit.genes.label[focus]}.`,
    "Choose a dot to look up its gene.",
  );
  say("edges-heading", `Its edges with a posterior of at least ${posterior.toFixed(2)}`);
  fillTable("edges", rows, (row) => {
    const outsider = [edges.from[row], edges.to[row]].find((gene) => !members.has(gene));
    return { ...fit.edgeCells(row), "Leads to": outsider === undefined ? [{ text: "inside" }] : fit.homeLinks(outsider) };
  });
}
