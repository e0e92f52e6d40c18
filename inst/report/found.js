"use strict";

// Shows a result of GeneIndex.search().
function showFound(fit, { kind, genes, missing }) {
  const several = kind !== "gene" && genes.length > 0;
  element("gene").hidden = kind !== "gene";
  element("list").hidden = !several || kind !== "list";
  element("matches").hidden = !several;
  say(
    "found",
    kind === "list" && `The network has ${counted(genes.length, "gene")} of your list.`,
    kind === "phrase" && "No gene has exactly this name.",
    kind === "phrase" && `It occurs in the names or descriptions of ${counted(genes.length, "gene")}.`,
  );
  say("missing", missing.length > 0 && `Not found (${missing.length}): ${missing.join(", ")}.`);
  if (kind === "gene") showGene(fit, genes[0]);
  if (kind === "list") showHolders(fit, genes);
  if (several) fillTable("genes", genes, (gene) => fit.geneCells(gene));
}

function showHolders(fit, genes) {
  const holders = new Map();
  for (const gene of genes) {
    for (const home of fit.homeLinks(gene)) {
      if (!holders.has(home.text)) holders.set(home.text, { home, links: [] });
      const link = fit.geneLink(gene);
      if (fit.homesOf(gene).some(({ set, doubtful }) => set === home.set && doubtful)) link.text += " (doubtful)";
      holders.get(home.text).links.push(link);
    }
  }
  // Genes that only share having no community go last.
  const weight = ({ home, links }) => ((fit.sets.kind[home.set] ?? "remainder") === "remainder" ? 0 : links.length);
  fillTable("holders", [...holders.values()].sort((one, other) => weight(other) - weight(one)), ({ home, links }) => ({
    [fit.unit]: [home],
    Found: links.length,
    "Your genes": links,
    Size: fit.sets.size[home.set],
    "Central genes": fit.sets.central[home.set],
  }));
}
