"use strict";

// Makes a list or table one stop of the Tab key. The arrows move inside it.
function makeOneStop(group) {
  group.tabIndex = 0;
  for (const filter of group.querySelectorAll("input")) filter.tabIndex = -1;
  group.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const stops = [...group.querySelectorAll('[tabindex="-1"]')].filter((stop) => stop.offsetParent);
    const place = stops.indexOf(event.target);
    const next = place >= 0 ? stops[place + step] : (group.querySelector("[aria-current]") ?? stops[0]);
    next?.focus();
  });
}
