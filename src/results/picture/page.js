"use strict";

// A cell is an array of coordinates from 1. The slice shows the last two as row and column, the
// three-dimensional view shows the last three, and a stepper sets each one before the last two.
const { side, dimension, queens } = JSON.parse(document.getElementById("placement").textContent);

const CELL = 20; // the side of a square in the slice, as in the crown and the pattern
const CUBE = 310; // the edge of the board in the three-dimensional view
const EYE = 5; // the viewer's distance, in board edges
const DRAG_THRESHOLD = 4; // pixels; a shorter movement is a click
const RADIANS_PER_PIXEL = 0.008;
const RADIANS_PER_KEY = 0.1;

const leading = Math.max(dimension - 2, 0);
const state = { slice: Array(leading).fill(1), chosen: null, yaw: 0.5, pitch: 0.35 };
const clashing = queens.filter((queen) => queen.rival);

const byId = (id) => document.getElementById(id);
const range = (count) => Array.from({ length: count }, (_, i) => i + 1);
const name = (cell) => `(${cell.join(", ")})`;
const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const axisName = (axis) => "a" + [...String(axis + 1)].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]).join("");
const agrees = (cell, count) => state.slice.slice(0, count).every((a, i) => a === cell[i]);
const inSlice = (cell) => agrees(cell, leading);
const inSpace = (cell) => agrees(cell, leading - 1);

// Two cells attack each other if all the coordinates in which they differ do so by one amount.
function attacks(a, b) {
  const steps = a.map((value, i) => Math.abs(value - b[i])).filter((step) => step > 0);
  return steps.length > 0 && steps.every((step) => step === steps[0]);
}

function attackedCells(from) {
  return range(side - 1).flatMap((step) =>
    from
      .reduce((starts, value) => {
        const values = [value, value - step, value + step].filter((a) => a >= 1 && a <= side);
        return starts.flatMap((start) => values.map((a) => [...start, a]));
      }, [[]])
      .slice(1),
  );
}

function queenClasses(queen) {
  const classes = { clash: queen.rival, chosen: queen === state.chosen, here: inSlice(queen.cell) };
  return ["queen", ...Object.keys(classes).filter((key) => classes[key])].join(" ");
}

function queenMark(queen, x, y, scale) {
  return `<g class="${queenClasses(queen)}" data-queen="${queens.indexOf(queen)}"
    transform="translate(${x} ${y}) scale(${scale})"><title>${name(queen.cell)}</title>
    <circle r="10"/><use href="#crown" transform="scale(.8)"/></g>`;
}

function drawSlice(attacked) {
  const rows = dimension > 1 ? side : 1;
  const place = (cell) => [cell.at(-1) * CELL, (dimension > 1 ? cell.at(-2) : 1) * CELL];
  const size = Math.min(6, 0.8 * side);
  const number = (x, y, i) => `<text x="${x}" y="${y}" font-size="${size}">${i}</text>`;
  const tint = ([x, y]) =>
    `<rect class="attacked" x="${x - CELL / 2}" y="${y - CELL / 2}" width="${CELL}" height="${CELL}"/>`;
  byId("slice").setAttribute("viewBox", `0 0 ${(side + 0.6) * CELL} ${(rows + 0.6) * CELL}`);
  byId("slice").innerHTML = [
    `<rect class="squares" x="${CELL / 2}" y="${CELL / 2}" width="${side * CELL}"
      height="${rows * CELL}" stroke-width=".5"/>`,
    ...range(side).map((i) => number(i * CELL, CELL / 4, i)),
    ...range(dimension > 1 ? side : 0).map((i) => number(CELL / 4, i * CELL, i)),
    ...attacked.filter(inSlice).map(place).map(tint),
    ...queens.filter((q) => inSlice(q.cell)).map((q) => queenMark(q, ...place(q.cell), 0.95)),
  ].join("");
  const count = plural(queens.filter((queen) => inSlice(queen.cell)).length, "queen");
  byId("slice-title").textContent = leading
    ? `Slice ${name([...state.slice, "·", "·"])}: ${count}`
    : "Board";
}

// Slices are stacked upwards. Returns a place on the screen and the scale, larger when nearer.
function project(cell) {
  const [up, near, right] = cell.slice(-3).map((a) => (a - (side + 1) / 2) / side);
  const { yaw, pitch } = state;
  const x = right * Math.cos(yaw) + near * Math.sin(yaw);
  const z = near * Math.cos(yaw) - right * Math.sin(yaw);
  const y = z * Math.sin(pitch) - up * Math.cos(pitch);
  const scale = EYE / (EYE - z * Math.cos(pitch) - up * Math.sin(pitch));
  return { x: x * scale * CUBE, y: y * scale * CUBE, scale };
}

function path(kind, ...runs) {
  const run = (cells) => "M" + cells.map(project).map(({ x, y }) => `${x} ${y}`).join("L");
  return `<path class="${kind}" d="${runs.map(run).join("")}"/>`;
}

function scaffold() {
  const [low, high, level] = [0.5, side + 0.5, state.slice.at(-1)];
  const corners = [[low, low], [low, high], [high, high], [high, low], [low, low]];
  const ring = (height) => corners.map((corner) => [height, ...corner]);
  const posts = corners.slice(1).map((corner) => [[low, ...corner], [high, ...corner]]);
  const grid = range(side - 1).flatMap((i) => [
    [[level, low, i + 0.5], [level, high, i + 0.5]],
    [[level, i + 0.5, low], [level, i + 0.5, high]],
  ]);
  const [middle, before, after] = [(low + high) / 2, low - side / 16, high + side / 16];
  const labels = [[middle, before, before], [before, middle, before], [before, after, middle]]
    .map(project)
    .map(({ x, y }, i) => `<text x="${x}" y="${y}">${axisName(dimension - 3 + i)}</text>`);
  return [
    path("frame", ring(low), ring(high), ...posts),
    path("plane", ring(level)),
    path("grid", ...grid),
    ...labels,
  ];
}

function drawSpace(attacked) {
  const size = Math.min(1.5, CUBE / side / CELL / 1.7);
  const visible = attacked.filter(inSpace);
  const rays = state.chosen && inSpace(state.chosen.cell) ? visible : [];
  const links = clashing.filter((queen) => inSpace(queen.cell) && inSpace(queen.rival));
  const dot = ({ x, y, scale }) =>
    `<circle class="attacked" cx="${x}" cy="${y}" r="${3 * size * scale}"/>`;
  byId("space").innerHTML = [
    ...scaffold(),
    path("ray", ...rays.map((cell) => [state.chosen.cell, cell])),
    path("link", ...links.map((queen) => [queen.cell, queen.rival].sort())),
    ...visible.map(project).map(dot),
    ...queens
      .filter((queen) => inSpace(queen.cell))
      .map((queen) => ({ queen, ...project(queen.cell) }))
      .sort((a, b) => a.scale - b.scale)
      .map(({ queen, x, y, scale }) => queenMark(queen, x, y, size * scale ** 2)),
  ].join("");
  byId("space-title").textContent =
    dimension > 3 ? `Cube ${name([...state.slice.slice(0, -1), "·", "·", "·"])}` : "Board";
}

function describeSelection(attacked) {
  if (!state.chosen) return "Click a queen to see what it attacks.";
  const { cell } = state.chosen;
  const victims = queens.map((queen) => queen.cell).filter((other) => attacks(cell, other));
  const hit = victims.length
    ? `${plural(victims.length, "queen")}: ${victims.map(name).join(", ")}`
    : "no queen";
  return `The queen on ${name(cell)} attacks ${plural(attacked.length, "cell")} and ${hit}.`;
}

function draw() {
  const attacked = state.chosen ? attackedCells(state.chosen.cell) : [];
  drawSlice(attacked);
  if (dimension >= 3) drawSpace(attacked);
  byId("selection").textContent = describeSelection(attacked);
  queens.forEach((queen, i) => (byId("queens").children[i].className = queenClasses(queen)));
  state.slice.forEach((value, axis) => {
    const [label, back, slider, forward] = byId("steppers").children[axis].children;
    label.textContent = `${axisName(axis)} = ${value}`;
    slider.value = value;
    back.disabled = value === 1;
    forward.disabled = value === side;
  });
}

// Choosing a queen goes to its slice. Choosing it again, or nothing, clears the choice.
function choose(target) {
  const queen = queens[target.closest("[data-queen]")?.dataset.queen] ?? null;
  state.chosen = queen === state.chosen ? null : queen;
  if (state.chosen) state.slice = queen.cell.slice(0, leading);
  draw();
}

function turn(yaw, pitch) {
  state.yaw += yaw;
  state.pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, state.pitch + pitch));
  draw();
}

function addStepper(axis) {
  byId("steppers").insertAdjacentHTML("beforeend", `<div class="stepper"><output></output>
    <button aria-label="Lower coordinate ${axis + 1}">‹</button>
    <input type="range" min="1" max="${side}" aria-label="Coordinate ${axis + 1}">
    <button aria-label="Raise coordinate ${axis + 1}">›</button></div>`);
  const [, back, slider, forward] = byId("steppers").lastElementChild.children;
  const go = (value) => {
    state.slice[axis] = value;
    draw();
  };
  back.onclick = () => go(state.slice[axis] - 1);
  forward.onclick = () => go(state.slice[axis] + 1);
  slider.oninput = () => go(slider.valueAsNumber);
}

function listenToSpace(space) {
  let press = null;
  space.onpointerdown = (event) => {
    press = { target: event.target, x: event.clientX, y: event.clientY, dragged: false };
    space.setPointerCapture(event.pointerId);
  };
  space.onpointermove = ({ clientX: x, clientY: y }) => {
    if (!press || (!press.dragged && Math.hypot(x - press.x, y - press.y) < DRAG_THRESHOLD)) return;
    turn((x - press.x) * RADIANS_PER_PIXEL, (y - press.y) * RADIANS_PER_PIXEL);
    Object.assign(press, { x, y, dragged: true });
  };
  space.onpointerup = () => {
    if (press && !press.dragged) choose(press.target);
  };
  space.onlostpointercapture = () => (press = null);
  space.onkeydown = (event) => {
    const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
    if (!(event.key in way)) return;
    event.preventDefault();
    turn(...way[event.key].map((sign) => sign * RADIANS_PER_KEY));
  };
}

function showVerdict() {
  byId("verdict").textContent = "No two of them attack each other.";
  if (clashing.length === 0) return;
  const { cell, rival } = clashing[0];
  const clash = attacks(cell, rival) ? `attacks ${name(rival)}` : "is given twice";
  byId("verdict").textContent = `Invalid: ${name(cell)} ${clash}. Every clash is marked in red.`;
  byId("verdict").className = "clash";
  state.slice = cell.slice(0, leading);
}

showVerdict();
state.slice.forEach((_, axis) => addStepper(axis));
byId("queens").innerHTML = queens
  .map((queen, i) => `<button data-queen="${i}">${name(queen.cell)}</button>`)
  .join("");
byId("queens").onclick = byId("slice").onclick = (event) => choose(event.target);
byId("space-panel").hidden = dimension < 3;
listenToSpace(byId("space"));
draw();
