"use strict";

// A view is what the reader chose: the text to `find`, the open `set`, the least
// `posterior` of an edge, and whether to list `doubtful` members. The page's
// address holds it, so that Back and a copied address bring it back.

function viewInAddress({ sets }) {
  const given = new URLSearchParams(location.hash.slice(1));
  const named = sets.name.indexOf(given.get("open"));
  const first = sets.kind.findIndex((kind, set) => kind !== "remainder" && sets.size[set] > 0);
  const posterior = parseFloat(given.get("posterior"));
  return {
    find: given.get("find") ?? "",
    set: named >= 0 ? named : first,
    posterior: posterior >= 0 && posterior <= 1 ? Number(posterior.toFixed(2)) : 0.5,
    doubtful: given.has("doubtful"),
  };
}

// A run of changes with one `control`, such as typing, is one step back.
function keepInAddress({ sets }, view, control = null) {
  const parts = new URLSearchParams();
  if (view.find !== "") parts.set("find", view.find);
  if (view.set >= 0) parts.set("open", sets.name[view.set]);
  parts.set("posterior", view.posterior);
  if (view.doubtful) parts.set("doubtful", "yes");
  const address = `#${parts}`;
  if (address === location.hash) return;
  const continues = control !== null && history.state === control;
  history[continues ? "replaceState" : "pushState"](control, "", address);
}
