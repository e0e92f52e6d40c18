"use strict";

// Places for `count` dots that fill a disc, about one unit apart. Dots that
// `springs` join lie close: each spring is [one, other, strength].
function discLayout(count, springs) {
  return count === 1 ? [{ x: 0, y: 0 }] : untangled(onRings(springLayout(count, springs)), springs);
}

// Fruchterman and Reingold's layout. It starts from a spiral, so that a
// community looks the same each time.
function springLayout(count, springs) {
  const ROUNDS = 150;
  const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
  const dots = Array.from({ length: count }, (_, dot) => polar(Math.sqrt(dot + 0.5), dot * GOLDEN_ANGLE));
  for (let round = ROUNDS; round > 0; round--) {
    // A slight pull to the middle keeps unlinked parts from drifting off.
    const forces = dots.map(({ x, y }) => ({ x: -0.1 * x, y: -0.1 * y }));
    const push = (one, other, strengthAt) => {
      const x = dots[one].x - dots[other].x;
      const y = dots[one].y - dots[other].y;
      const strength = strengthAt(x * x + y * y + 1e-6);
      forces[one].x += strength * x;
      forces[one].y += strength * y;
      forces[other].x -= strength * x;
      forces[other].y -= strength * y;
    };
    const repulsion = (square) => 1 / square;
    for (let one = 0; one < count; one++) {
      for (let other = 0; other < one; other++) push(one, other, repulsion);
    }
    for (const [one, other, strength] of springs) push(one, other, (square) => -strength * Math.sqrt(square));
    const longestStep = (Math.sqrt(count) * round) / ROUNDS / 4;
    forces.forEach(({ x, y }, dot) => {
      const share = Math.min(1, longestStep / Math.hypot(x, y));
      dots[dot].x += share * x;
      dots[dot].y += share * y;
    });
  }
  return dots;
}

// Moves dots onto concentric rings, so that none hides another. They keep their
// order by distance from the middle, and by angle.
function onRings(dots) {
  const count = dots.length;
  const [middleX, middleY] = ["x", "y"].map((axis) => dots.map((dot) => dot[axis]).sort((a, b) => a - b)[count >> 1]);
  const radius = Math.sqrt(count / Math.PI);
  const rings = Array.from({ length: Math.max(1, Math.round(radius)) }, () => []);
  dots
    .map(({ x, y }, dot) => ({ dot, distance: Math.hypot(x - middleX, y - middleY), angle: Math.atan2(y - middleY, x - middleX) }))
    .sort((one, other) => one.distance - other.distance)
    .forEach((dot, rank) => rings[Math.floor(rings.length * Math.sqrt((rank + 0.5) / count))].push(dot));
  const places = [];
  rings.forEach((ring, level) => {
    const distance = rings.length === 1 ? 0.4 + count / 12 : (radius * (level + 0.5)) / rings.length;
    ring.sort((one, other) => one.angle - other.angle);
    ring.forEach(({ dot }, rank) => (places[dot] = polar(distance, Math.PI * ((2 * rank + 1) / ring.length - 1))));
  });
  return places;
}

// The rings part some dots that lay close. Two dots trade places wherever that
// shortens their springs.
function untangled(places, springs) {
  const ROUNDS = 4;
  const partners = places.map(() => []);
  for (const [one, other, strength] of springs) {
    partners[one].push([other, strength]);
    partners[other].push([one, strength]);
  }
  const stretch = (dot) =>
    partners[dot].reduce(
      (sum, [other, strength]) => sum + strength * ((places[dot].x - places[other].x) ** 2 + (places[dot].y - places[other].y) ** 2),
      0,
    );
  const swap = (one, other) => ([places[one], places[other]] = [places[other], places[one]]);
  for (let round = 0; round < ROUNDS; round++) {
    for (let one = 0; one < places.length; one++) {
      for (let other = 0; other < one; other++) {
        const before = stretch(one) + stretch(other);
        swap(one, other);
        if (stretch(one) + stretch(other) >= before) swap(one, other);
      }
    }
  }
  return places;
}

function polar(distance, angle) {
  return { x: distance * Math.cos(angle), y: distance * Math.sin(angle) };
}
