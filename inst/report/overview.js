"use strict";

// The tables that stay the same whatever the reader chooses.

function showSets(fit) {
  const { sets } = fit;
  fillTable("sets", [...sets.name.keys()], (set) => ({
    [fit.unit]: [{ set, text: sets.title[set] }],
    Genes: sets.size[set],
    "Central genes": sets.central[set],
    Certainty: sets.certainty[set],
    Stability: sets.stability?.[set],
    "q of name": sets.naming?.q[set] && Number(sets.naming.q[set]),
    Kind: sets.kind[set],
  }));
}

function showChanged(fit) {
  const { edges } = fit;
  fillTable("changed", fit.changed, (row) => ({
    ...fit.edgeCells(row),
    Change: Number((edges.posterior[row] - edges.score[row]).toFixed(4)),
    Lies: whereItLies(fit, [edges.from[row], edges.to[row]]),
  }));
}

function whereItLies(fit, pair) {
  const [one, other] = pair.map((gene) => fit.homesOf(gene).map(({ set }) => set).sort((a, b) => a - b));
  const named = (sets) => {
    if (sets.length === 0) return `no ${fit.noun}`;
    return `${sets.length > 1 ? fit.nouns : fit.noun} ${sets.map((set) => fit.sets.name[set]).join(", ")}`;
  };
  const common = one.filter((set) => other.includes(set));
  const together = common.length > 0 || one.length + other.length === 0;
  return together ? `in ${named(common)}` : `between ${named(one)} and ${named(other)}`;
}

function showSources({ sources }) {
  fillTable("sources", rowsOf(sources), (source) => ({
    Source: source.source,
    Pairs: source.pairs,
    Genes: source.vertices,
    Coverage: source.coverage,
    Reliability: source.reliability,
    "Copy of": source.copy_of,
  }));
}

function showQuery(fit) {
  const [genes, sets, unmatched] = [fit.query.genes, fit.query.sets, fit.query.unmatched].map(rowsOf);
  const listed = genes.filter((gene) => gene.listed);
  say(
    "query-about",
    `The list has ${counted(listed.length, "gene")} in this network, which supports ` +
      `${listed.filter((gene) => gene.believable).length} of them.`,
    `It hits ${counted(sets.filter((set) => set.significant).length, fit.noun, fit.nouns)} beyond chance (q < 0.05).`,
    unmatched.length > 0 && `The analysis left out ${counted(unmatched.length, "name")}.`,
  );
  fillTable("hits", sets, (hit) => ({
    [fit.unit]: [fit.setLink(hit.set)],
    Hits: hit.hits,
    Size: hit.size,
    Expected: hit.expected,
    p: Number(hit.p),
    q: Number(hit.q),
    Effect: hit.effect,
  }));
  const cellsOf = ({ gene, score, believable, effect }) => ({
    ...fit.geneCells(gene),
    Closeness: score,
    Supported: believable ? "yes" : "no",
    Effect: effect,
  });
  fillTable("listed", listed, cellsOf);
  fillTable("candidates", genes.filter((gene) => !gene.listed), cellsOf);
  fillTable("unmatched", unmatched, ({ gene, problem, cause }) => ({ Name: gene, Problem: problem, "Likely cause": cause }));
  element("left-out").hidden = unmatched.length === 0;
}
