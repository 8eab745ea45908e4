import { Drawing } from '../../src/synth/drawing.js';

/** The least step of a drawing, in nanoseconds. */
export const TICK = 0.001;

export const toTick = (ns) => Math.round(ns * 1000) / 1000;

export const changesOf = (drawing, name) => drawing.signals().find((signal) => signal.name === name).changes;

/** The time of a signal's last change up to `until`, to this level if one is given. */
export const lastChange = (drawing, name, until, level?) =>
  changesOf(drawing, name).findLast(([time, value]) => time <= until && (level ?? value) === value)[0];

function retimed(drawing, timeOf) {
  const copy = new Drawing();
  for (const { name, width, changes } of drawing.signals()) {
    copy.declare(name, width, 'x');
    for (const [time, value] of changes) copy.set(name, timeOf(time, name), value);
  }
  copy.extendTo(timeOf(drawing.end));
  return copy;
}

const moved = (drawing, signal, from, to) =>
  retimed(drawing, (time, name) => (name === signal && time === from ? to : time));

// Each of these redraws a trial whose interval closes at its `time`, so that the interval has a given length.

/** Moves the change of `opens` that begins it. */
export const moveOpening = (opens) => (trial, length) => {
  const opened = lastChange(trial.drawing, opens, trial.time - TICK);
  return { ...trial, drawing: moved(trial.drawing, opens, opened, trial.time - length) };
};

/** Moves the change of `closes` that ends it. It begins when `opens` goes to `level`. */
export const moveClosing = (opens, level, closes) => (trial, length) => {
  const time = lastChange(trial.drawing, opens, trial.time, level) + length;
  return { ...trial, time, drawing: moved(trial.drawing, closes, trial.time, time) };
};

/** Puts off its end, and all that follows. */
export const stretch = (opens, level?) => (trial, length) => {
  const by = lastChange(trial.drawing, opens, trial.time - TICK, level) + length - trial.time;
  const drawing = retimed(trial.drawing, (time) => (time < trial.time ? time : time + by));
  return { ...trial, time: trial.time + by, drawing };
};

/** Boundaries from each rule's faulty drawing. `raised` has limits for the rules whose minimum is 0. */
export const redrawn = (family, faulty, redrawers, raised = {}) =>
  Object.entries(redrawers).map(([name, redraw]) => {
    const rule = `${family}/${name}`;
    return { rule, limit: raised[rule], draw: (length) => redraw(faulty(rule), length) };
  });
