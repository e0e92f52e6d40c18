"use strict";

// Finds genes by their symbols, identifiers and annotations.
class GeneIndex {
  constructor(fit) {
    this.fit = fit;
    this.byName = new Map();
    fit.genes.label.forEach((_, gene) => {
      for (const key of new Set(this.namesOf(gene).map((name) => name.toLowerCase()))) {
        if (!this.byName.has(key)) this.byName.set(key, []);
        this.byName.get(key).push(gene);
      }
    });
  }

  // STRING puts an organism's number before an identifier that others use bare.
  // The last name is the gene's place in the network, which no other shares.
  namesOf(gene) {
    const label = this.fit.genes.label[gene] ?? "";
    const id = this.fit.genes.id?.[gene] ?? label;
    return [label, id, id.replace(/^\d+\.(?=\D)/, ""), `#${gene + 1}`];
  }

  // Letter case counts only where it tells genes apart.
  named(name) {
    const genes = this.byName.get(name.toLowerCase()) ?? [];
    const exact = genes.filter((gene) => this.namesOf(gene).includes(name));
    return exact.length > 0 ? exact : genes;
  }

  uniqueName(gene) {
    return this.namesOf(gene).find((name) => name !== "" && String(this.named(name.trim())) === String(gene));
  }

  // The genes with the text in a name, then in the annotation, and then in the
  // name of a community.
  mentioning(text) {
    const { genes, sets } = this.fit;
    const lower = text.toLowerCase();
    const has = (value) => value?.toLowerCase().includes(lower);
    const titled = sets.title.map((title, set) => has(title.slice(sets.name[set].length + 2)));
    const ranked = [[], [], []];
    genes.label.forEach((label, gene) => {
      if (has(label) || has(genes.id?.[gene])) ranked[0].push(gene);
      else if (has(genes.annotation?.[gene])) ranked[1].push(gene);
      else if (this.fit.homesOf(gene).some(({ set }) => titled[set])) ranked[2].push(gene);
    });
    return ranked.flat();
  }

  // A name may itself have a comma or a space, so only unknown text is split.
  namesIn(text) {
    const split = (separator) => (part) => (this.named(part).length > 0 ? [part] : part.split(separator));
    const names = [text].flatMap(split(/\s*[,;]\s*/)).flatMap(split(/\s+/));
    return [...new Set(names)].filter(Boolean);
  }

  // The `genes` that a text finds, and its `kind`: "nothing", one "gene", a
  // "list" with its `missing` names, or a "phrase".
  search(typed) {
    const text = typed.trim();
    const names = this.namesIn(text);
    if (names.length === 0) return { kind: "nothing", genes: [], missing: [] };
    const missing = names.filter((name) => this.named(name).length === 0);
    if (missing.length > 0) {
      const genes = this.mentioning(text);
      if (genes.length > 0 || names.length === 1) return { kind: "phrase", genes, missing: [] };
    }
    const genes = [...new Set(names.flatMap((name) => this.named(name)))];
    return { kind: names.length === 1 && genes.length === 1 ? "gene" : "list", genes, missing };
  }
}
