"use strict";

// As in community_members().
const LEAST_MEMBERSHIP = 0.5;

// Turns a list of columns into a list of rows.
function rowsOf(columns) {
  const entries = Object.entries(columns);
  return entries[0][1].map((_, row) => {
    const values = {};
    for (const [name, column] of entries) values[name] = column[row];
    return values;
  });
}

// The list that report_data() makes in R, with ways to look things up in it.
class Fit {
  constructor(data) {
    Object.assign(this, data, { unit: data.unit[0], directed: data.directed[0], mostDrawn: data.drawn[0] });
    this.noun = this.unit.toLowerCase();
    this.nouns = this.unit === "Module" ? "modules" : "communities";
    this.membersOf = this.sets.name.map(() => []);
    this.placesOf = this.genes.label.map(() => []);
    for (const member of rowsOf(this.members)) {
      member.doubtful = member.probability < LEAST_MEMBERSHIP;
      this.membersOf[member.set].push(member);
      this.placesOf[member.gene].push(member);
    }
    for (const places of this.placesOf) places.sort((one, other) => other.probability - one.probability);
    this.listed = new Set(this.query?.genes.gene.filter((_, row) => this.query.genes.listed[row]));
  }

  // A gene's memberships of communities or modules, surest first.
  homesOf(gene) {
    return this.placesOf[gene].filter(({ set }) => !["assembly", "core"].includes(this.sets.kind[set]));
  }

  // The edges that touch any of a Set of genes, likeliest first.
  edgesOf(genes) {
    const { from, to } = this.edges;
    const rows = [];
    for (let row = 0; row < from.length; row++) {
      if (genes.has(from[row]) || genes.has(to[row])) rows.push(row);
    }
    return rows;
  }

  heading(set) {
    const title = this.setLink(set).text;
    return /^\d/.test(title) ? `${this.unit} ${title}` : title[0].toUpperCase() + title.slice(1);
  }

  setLink(set) {
    return { set, text: this.sets.title[set] + (this.sets.kind[set] === "remainder" ? " (remainder)" : "") };
  }

  geneLink(gene) {
    return { gene, text: this.genes.label[gene] };
  }

  homeLinks(gene) {
    const links = this.homesOf(gene).map(({ set }) => this.setLink(set));
    return links.length > 0 ? links : [{ text: this.genes.linked[gene] ? `no ${this.noun}` : "no link" }];
  }

  // The cells that any table may have for a gene.
  geneCells(gene) {
    return {
      Gene: this.geneLink(gene),
      Identifier: this.genes.id?.[gene],
      [this.unit]: this.homeLinks(gene),
      Probability: this.homesOf(gene)[0]?.probability,
      Stability: this.genes.stability?.[gene],
      Annotation: this.genes.annotation?.[gene],
    };
  }

  // The cells that any table may have for an edge.
  edgeCells(row) {
    return {
      "Gene 1": this.geneLink(this.edges.from[row]),
      "Gene 2": this.geneLink(this.edges.to[row]),
      Score: this.edges.score[row],
      Posterior: this.edges.posterior[row],
      "Supported by": this.support
        .map((weights, source) => [this.sources.source[source], weights[row]])
        .filter(([, weight]) => weight > 0)
        .sort((one, other) => other[1] - one[1])
        .map(([source, weight]) => `${source} (${weight.toFixed(1)})`)
        .join(", "),
    };
  }
}
