/** Pairs of numbers: some bits, then the mask of those among them that the capture does not show. */
export type Bits = readonly number[];

/** One thing that differs between two steps with the same target. */
export interface Change {
  /** `Bridge control (3Eh) CRST`, `data` or `byte 3`. */
  readonly what: string;
  readonly good: string;
  readonly bad: string;
}

/** What is left of traffic without its timing: one word, card cycle, serial transfer, or change of state. */
export interface Step {
  /** Nanoseconds, or samples. */
  start: number;
  end: number;
  /** What was asked for: command, address and lanes. */
  readonly target: Bits;
  /** What came of it: data and outcome. */
  readonly value: Bits;
  /** A polling loop is made of reads, and of writes that may only select what the next read gives. */
  readonly role: 'read' | 'select' | 'other';
  /** Its I/O address, which ties an index port to its data port. */
  readonly port?: number;
  /** The capture ended in it, so its value may go on. */
  readonly cut?: boolean;
  /** A level first seen, and no event. */
  readonly initial?: boolean;
  /** Some of it was undefined or not captured. */
  readonly partial?: boolean;
  /** How many times in a row polling repeated it. */
  times: number;
  /** The last of those repeats. */
  latest?: Pick<Step, 'start' | 'end'>;
  /** It belongs to a wait that a quicker run may not have had. */
  waiting?: boolean;
  readonly wording: Wording;
}

/** Asked only of the few steps that are shown. */
export interface Wording {
  text(): string;
  /** Its value, as named parts that can be held against another step's. */
  parts(): Part[];
  /** The same by register and field, for an access to the PCI1520. It can name the other capture's word too. */
  readonly fields?: (value: Bits) => Part[];
}

export interface Part {
  readonly name: string;
  readonly text: string;
  readonly bits: Bits;
}

/** Turns one lane's records into steps. */
export interface Stepper<R> {
  accept(record: R): void;
  /** At the end of the capture. Returns what was still being tried in vain, if anything. */
  finish?(): string | undefined;
}

export interface StepSink {
  /** Converts ticks. */
  time(ticks: number): number;
  add(step: Step): void;
  /** Counts a retry, a poll or an idle cycle. */
  ignore(): void;
  /** Counts a record too incomplete to compare. */
  skip(): void;
}

export function agree(a: Bits, b: Bits, length = a.length === b.length ? a.length : -1): boolean {
  for (let at = 0; at < length; at += 2) if ((a[at] ^ b[at]) & ~(a[at + 1] | b[at + 1])) return false;
  return length >= 0;
}

export const sameTarget = (a: Step, b: Step): boolean => agree(a.target, b.target);

export function matches(a: Step, b: Step): boolean {
  if (!sameTarget(a, b)) return false;
  const shorter = a.value.length < b.value.length ? a : b;
  return shorter.cut ? agree(a.value, b.value, shorter.value.length) : agree(a.value, b.value);
}

/** Equal for steps that match and have the same probes. */
export function hashOf({ target, value }: Step): number {
  let hash = 0;
  for (const bits of [target, value]) {
    for (let at = 0; at < bits.length; at += 2) {
      hash = Math.imul(hash ^ (bits[at] & ~bits[at + 1]), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
  }
  return hash;
}

function differing(good: readonly Part[], bad: readonly Part[]): Change[] {
  const others = new Map(bad.map((part) => [part.name, part]));
  return good.flatMap(({ name, text, bits }) => {
    const other = others.get(name);
    return other && !agree(bits, other.bits) ? [{ what: name, good: text, bad: other.text }] : [];
  });
}

export function changesBetween(good: Step, bad: Step): Change[] {
  const fields = good.wording.fields ?? bad.wording.fields;
  const byField = fields ? differing(fields(good.value), fields(bad.value)) : [];
  return byField.length > 0 ? byField : differing(good.wording.parts(), bad.wording.parts());
}
