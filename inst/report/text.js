"use strict";

function element(id) {
  return document.getElementById(id);
}

// Sets an element's text from those of the sentences that apply.
function say(id, ...sentences) {
  element(id).textContent = sentences.filter(Boolean).join(" ");
}

function counted(count, noun, nouns = `${noun}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : nouns}`;
}

function pText(p) {
  return p < 0.001 ? p.toExponential(1) : p.toFixed(3);
}
