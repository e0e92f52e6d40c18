"use strict";

// Ties the reader's choices to what the page shows.
class Report {
  constructor(fit) {
    this.fit = fit;
    this.index = new GeneIndex(fit);
    this.view = {};
  }

  // Redraws the parts of the page in which `next` differs from the present view.
  show(next) {
    const { fit, view: last } = this;
    if (next.find !== last.find) {
      this.found = this.index.search(next.find);
      showFound(fit, this.found);
    }
    const gene = this.found.kind === "gene" ? this.found.genes[0] : null;
    const isMember = fit.placesOf[gene]?.some(({ set }) => set === next.set);
    const view = (this.view = { ...next, focus: isMember ? gene : null });
    const changed = (...keys) => view.set >= 0 && keys.some((key) => view[key] !== last[key]);
    if (element("search").value !== view.find) element("search").value = view.find;
    element("slider").value = view.posterior;
    element("doubtful").checked = view.doubtful;
    say("threshold", view.posterior.toFixed(2));
    if (changed("set")) {
      for (const id of ["members", "edges"]) table(id).search("");
      describeSet(fit, view.set);
      showLinks(fit, view.set);
      markInTree(view.set);
    }
    if (changed("set", "doubtful")) showMembers(fit, view);
    if (changed("set", "posterior", "focus")) showEdges(fit, view);
  }

  choose(changes, control) {
    const view = { ...this.view, ...changes };
    // The address goes first, so that Back returns to the place on the page too.
    keepInAddress(this.fit, view, control);
    this.show(view);
  }

  openSet(set) {
    this.choose({ set });
    const { top } = element("panel").getBoundingClientRect();
    if (top < 0 || top > innerHeight / 2) element("panel").scrollIntoView();
  }

  // The open set stays if the gene is in it.
  openGene(gene) {
    const stays = this.fit.placesOf[gene].some(({ set }) => set === this.view.set);
    const set = stays ? this.view.set : (this.fit.homesOf(gene)[0]?.set ?? this.view.set);
    this.choose({ find: this.index.uniqueName(gene), set });
    element("finder").scrollIntoView();
  }

  follow(button) {
    const { set, gene, table: id, name } = button.dataset;
    if (set) this.openSet(Number(set));
    if (gene) this.openGene(Number(gene));
    if (id) downloadTable(id, name + this.subjectOf(id));
    // The keyboard follows the eye, but stays in the tree for the next choice.
    if ((set || gene) && !button.closest("#tree")) element(set ? "opened" : "gene-name").focus({ preventScroll: true });
  }

  subjectOf(id) {
    if (id === "partners") return `-${this.fit.genes.label[this.found.genes[0]]}`;
    const ofSet = ["members", "links", "edges"].includes(id) && this.view.set >= 0;
    return ofSet ? `-${this.fit.sets.name[this.view.set]}` : "";
  }

  listen() {
    const { fit } = this;
    const on = (id, type, act) => element(id).addEventListener(type, act);
    const search = () => this.choose({ find: element("search").value }, "search");
    on("search", "input", search);
    on("search", "paste", (event) => {
      // A field of one line would lose the breaks in a spreadsheet's column.
      event.preventDefault();
      const text = event.clipboardData.getData("text").trim().replace(/\s*[\t\r\n]\s*/g, ", ");
      event.target.setRangeText(text, event.target.selectionStart, event.target.selectionEnd, "end");
      search();
    });
    on("search", "keydown", ({ key }) => {
      const { kind, genes } = this.found;
      if (key === "Enter" && kind !== "list" && genes.length > 0) this.openGene(genes[0]);
    });
    // Browsers limit how often the address may change, so it waits for the drop.
    on("slider", "input", ({ target }) => this.show({ ...this.view, posterior: target.valueAsNumber }));
    on("slider", "change", () => this.choose({}, "slider"));
    on("doubtful", "change", ({ target }) => this.choose({ doubtful: target.checked }));
    on("all-genes", "click", () => {
      const rows = tableRows("genes", [...fit.genes.label.keys()], (gene) => fit.geneCells(gene));
      saveCsv("genes", headerOf("genes"), rows);
    });
    document.addEventListener("click", ({ target }) => {
      const button = target.closest("button");
      if (button) this.follow(button);
    });
    addEventListener("popstate", () => this.show(viewInAddress(fit)));
  }
}

HTMLWidgets.addPostRenderHandler(() => {
  const fit = new Fit(JSON.parse(element("data").textContent));
  const report = new Report(fit);
  setUpNetwork((gene) => report.openGene(gene));
  drawTree(fit);
  showSets(fit);
  showChanged(fit);
  if (fit.support.length > 0) showSources(fit);
  if (fit.query) showQuery(fit);
  element("doubt").hidden = true;
  report.show(viewInAddress(fit));
  report.listen();
  document.querySelectorAll(".one-stop, .datatables").forEach(makeOneStop);
  if (location.hash) element(report.view.find ? "finder" : "panel").scrollIntoView();
  document.body.dataset.ready = Math.round(performance.now());
});
