"use strict";

// Shows where one gene belongs, and its partners.
function showGene(fit, gene) {
  const { genes, edges } = fit;
  const rows = fit.edgesOf(new Set([gene]));
  const partnerAt = (row) => (edges.from[row] === gene ? edges.to[row] : edges.from[row]);
  const stability = genes.stability?.[gene] ?? null;
  say("gene-name", genes.label[gene], genes.id && genes.id[gene] !== genes.label[gene] && `(${genes.id[gene]})`);
  say("gene-about", genes.annotation?.[gene]);
  say(
    "gene-place",
    fit.listed.has(gene) && "This gene is in the list.",
    stability !== null && `Its stability is ${stability.toFixed(2)}.`,
    placeSentence(fit, gene, rows.filter((row) => edges.posterior[row] >= 0.5).map(partnerAt)),
  );
  const homes = fit.homesOf(gene);
  const places = new Set([...homes, ...fit.placesOf[gene]]);
  element("gene-sets").replaceChildren(...[...places].map((place) => placeItem(fit, place)));
  element("gene-sets").hidden = places.size === 0;
  say(
    "gene-partners",
    `It is in ${counted(genes.pairs[gene], "scored pair")}.`,
    rows.length < genes.pairs[gene] && `To stay small, this page keeps only ${rows.length} of them.`,
  );
  fillTable("partners", rows, (row) => ({
    ...fit.geneCells(partnerAt(row)),
    ...fit.edgeCells(row),
    Direction: edges.from[row] === gene ? "outgoing" : "incoming",
  }));
}

function placeSentence(fit, gene, likelyPartners) {
  const homes = fit.homesOf(gene);
  if (!fit.genes.linked[gene]) return `It is in no ${fit.noun}, because it has no link in this network.`;
  if (homes.length === 0) return `It is in no module. ${whyNoModule(fit, likelyPartners)}`;
  if (fit.sets.kind[homes[0].set] === "remainder") {
    return "Its links fit no community, so it is in the remainder, whose genes need have nothing in common.";
  }
  return `It is in ${counted(homes.length, fit.noun, fit.nouns)}.`;
}

function whyNoModule(fit, partners) {
  const rule = "A module is three or more genes that are densely linked to each other";
  const has = `has ${counted(partners.length, "partner")} with a posterior of at least 0.5`;
  if (partners.length < 2) return `${rule}, and this gene ${has}.`;
  const counts = new Map();
  for (const { set } of partners.flatMap((partner) => fit.homesOf(partner))) counts.set(set, (counts.get(set) ?? 0) + 1);
  const [nearest] = [...counts].sort((one, other) => other[1] - one[1]);
  const spread = nearest
    ? `${fit.heading(nearest[0])} holds the most of them: ${nearest[1]} among its ${fit.sets.size[nearest[0]]} genes.`
    : "None of them is in a module either.";
  return `${rule}, and the fit found no such group around this gene. It ${has}. ${spread}`;
}

function placeItem(fit, { set, probability, doubtful }) {
  const item = document.createElement("li");
  const button = item.appendChild(document.createElement("button"));
  Object.assign(button, { className: "link", tabIndex: -1, textContent: fit.heading(set) });
  button.dataset.set = set;
  item.append(` (${fit.sets.central[set]}), with a probability of ${probability.toFixed(2)}${doubtful ? ", which is doubtful" : ""}.`);
  return item;
}
