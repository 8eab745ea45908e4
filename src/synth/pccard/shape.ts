import type { CardGrade, CycleStep } from './scenario.js';

/** A cycle's edges in nanoseconds: a lead is before the strobe's fall, a delay after it, and a hold after its rise. */
export interface Shape {
  readonly addressLead: number;
  readonly regLead: number;
  readonly enableLead: number;
  readonly width: number;
  readonly enableHold: number;
  readonly dataDelay: number;
  readonly dataHold: number;
  /** The delays of WAIT#'s fall and rise. */
  readonly wait?: readonly [number, number];
  readonly inpackDelay: number;
  readonly inpackHold: number;
  /** After the address. */
  readonly iois16Delay: number;
  /** Idle time after the last hold. */
  readonly gap: number;
}

type Pace = readonly [setup: number, strobe: number, hold: number];

const MEMORY: Readonly<Record<CardGrade, Pace>> = {
  100: [20, 90, 25],
  150: [30, 130, 30],
  200: [30, 180, 40],
  250: [40, 220, 40],
  600: [110, 520, 80],
};
const ATTRIBUTE: Pace = [40, 280, 40];

/** 3, 7 and 2 PCI clocks. */
const IO: Pace = [90, 210, 60];

const ANSWER = 20;

export function legalShape({ space, direction, wait }: CycleStep, grade: CardGrade): Shape {
  const [setup, strobe, hold] = space === 'io' ? IO : space === 'attribute' && grade < 600 ? ATTRIBUTE : MEMORY[grade];
  const readDelay = wait ? ANSWER + wait / 2 : 2 * ANSWER;
  return {
    addressLead: setup,
    regLead: setup,
    enableLead: setup,
    width: wait ? Math.max(strobe, wait + 4 * ANSWER) : strobe,
    enableHold: hold,
    dataDelay: direction === 'read' ? readDelay : -setup,
    dataHold: direction === 'read' ? ANSWER : hold,
    wait: wait ? [ANSWER, ANSWER + wait] : undefined,
    inpackDelay: ANSWER,
    inpackHold: ANSWER,
    iois16Delay: ANSWER,
    gap: 10,
  };
}
