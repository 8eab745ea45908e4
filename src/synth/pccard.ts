import { InputError } from '../common/errors.js';
import { didYouMean } from '../common/text.js';
import type { Drawing, Drawn, PlantedFault } from './drawing.js';
import { FAULT_GRADE, FAULTS, type FaultPlan, type PcCardFault } from './pccard/faults.js';
import type { CardGrade, CycleStep, DrawnCycle, PcCardScenario, PcCardStep, ResetShape } from './pccard/scenario.js';
import { legalShape, type Shape } from './pccard/shape.js';

export type { CycleStep, DrawnCycle, PcCardFault, PcCardScenario, PcCardStep };

export const PC_CARD_FAULTS = Object.keys(FAULTS) as PcCardFault[];

const IDLE_HIGH = ['CE1#', 'CE2#', 'REG#', 'OE#', 'WE#', 'IORD#', 'IOWR#', 'WAIT#', 'IOIS16#', 'INPACK#', 'READY'];

/** Idle nanoseconds around the scenario, and around each fault. */
const MARGIN = 300;

function bytesOf({ lanes, address, data }: CycleStep): Pick<DrawnCycle, 'even' | 'odd'> {
  if (lanes === 'word') return { even: data & 0xff, odd: (data >> 8) & 0xff };
  return lanes === 'high' || address & 1 ? { even: null, odd: data & 0xff } : { even: data & 0xff, odd: null };
}

/** Draws a host and a card on one socket, step by step. */
class Socket {
  readonly faults: PlantedFault[] = [];
  readonly cycles: DrawnCycle[] = [];

  constructor(
    private readonly drawing: Drawing,
    private readonly prefix: string,
    private readonly grade: CardGrade,
    public now: number,
  ) {
    for (const pin of IDLE_HIGH) drawing.declare(prefix + pin, 1, 1);
    drawing.declare(`${prefix}RESET`, 1, 0);
    drawing.declare(`${prefix}A`, 26, 0);
    drawing.declare(`${prefix}D`, 16, 'z');
  }

  step(step: PcCardStep): void {
    if ('fault' in step) this.fault(step.fault);
    else if ('idle' in step) this.now += step.idle;
    else if ('reset' in step) this.reset(step.reset === true ? {} : step.reset);
    else if ('cis' in step) {
      for (const [index, data] of step.cis.entries()) {
        this.step({ space: 'attribute', direction: 'read', address: 2 * index, data });
      }
    } else this.cycle(step, legalShape(step, this.grade));
  }

  private set(pin: string, time: number, value: Drawn): void {
    this.drawing.set(this.prefix + pin, time, value);
  }

  private low(pin: string, from: number, to: number): void {
    this.set(pin, from, 0);
    this.set(pin, to, 1);
  }

  /** Returns the time at which RESET falls. */
  private reset({ width = 20_000, recovery = 21_000_000 }: ResetShape): number {
    const fall = this.now + width;
    this.set('RESET', this.now, 1);
    this.set('RESET', fall, 0);
    this.low('READY', this.now, fall + recovery / 2);
    this.now = fall + recovery;
    return fall;
  }

  private strobeFall({ time }: CycleStep, shape: Shape): number {
    const earliest = this.now + Math.max(shape.addressLead, shape.regLead, shape.enableLead);
    if (time === undefined || time >= earliest) return time ?? earliest;
    const cause = `a PC Card cycle at ${time} ns begins before the step before it is over`;
    throw new InputError({ cause, remedy: `Give it a time of ${earliest} or later.` });
  }

  /** Returns the time at which the strobe falls. */
  private cycle(step: CycleStep, shape: Shape): number {
    const { space, direction, address, data, lanes = 'byte' } = step;
    const fall = this.strobeFall(step, shape);
    const rise = fall + shape.width;
    const end = rise + Math.max(shape.enableHold, shape.dataHold, space === 'io' ? shape.inpackHold : 0);
    const strobes = space === 'io' ? { read: 'IORD#', write: 'IOWR#' } : { read: 'OE#', write: 'WE#' };
    this.set('A', fall - shape.addressLead, address);
    this.set('REG#', fall - shape.regLead, space === 'common' ? 1 : 0);
    this.set('REG#', end, 1);
    for (const [pin, unused] of Object.entries({ 'CE1#': 'high', 'CE2#': 'byte' })) {
      this.set(pin, fall - shape.enableLead, lanes === unused ? 1 : 0);
      this.set(pin, rise + shape.enableHold, 1);
    }
    this.low(strobes[direction], fall, rise);
    this.set(
      'D',
      fall + shape.dataDelay,
      lanes === 'word' ? data & 0xffff : (data & 0xff) << (lanes === 'high' ? 8 : 0),
    );
    this.set('D', rise + shape.dataHold, 'z');
    if (shape.wait) this.low('WAIT#', fall + shape.wait[0], fall + shape.wait[1]);
    if (space === 'io') {
      if (direction === 'read') this.low('INPACK#', fall + shape.inpackDelay, rise + shape.inpackHold);
      if (step.iois16 ?? lanes !== 'byte') this.low('IOIS16#', fall - shape.addressLead + shape.iois16Delay, end);
    }
    this.cycles.push({ start: fall, end: rise, space, direction, address, ...bytesOf(step) });
    this.now = end + shape.gap;
    return fall;
  }

  private fault(name: PcCardFault): void {
    if (!Object.hasOwn(FAULTS, name)) {
      const remedy = `${didYouMean(name, PC_CARD_FAULTS)} Faults are named after the pccard rules.`.trim();
      throw new InputError({ cause: `there is no PC Card fault "${name}"`, remedy });
    }
    const { reset, cycles, cycle = cycles.length - 1, at, edges = [], implies }: FaultPlan = FAULTS[name];
    // The faulty cycle's address has to be a new one for its setup time to show.
    this.set('A', this.now + MARGIN, 0);
    this.now += 2 * MARGIN;
    const released = reset ? this.reset(reset) : this.now;
    const fall = cycles.map(([step, bend]) => this.cycle(step, { ...legalShape(step, FAULT_GRADE), ...bend }))[cycle];
    for (const [pin, time, level] of edges) this.set(pin, fall + time, level);
    if (implies) this.faults.push({ rule: `pccard/${implies[0]}`, time: fall + implies[1] });
    this.faults.push({ rule: `pccard/${name}`, time: at === 'reset' ? released : fall + at });
    this.now += MARGIN;
  }
}

export function drawPcCard(
  drawing: Drawing,
  { socket = 'a', start = MARGIN, grade = 250, steps }: PcCardScenario,
): { end: number; faults: PlantedFault[]; cycles: DrawnCycle[] } {
  const pins = new Socket(drawing, `${socket.toUpperCase()}_`, grade, start);
  for (const step of steps) pins.step(step);
  const end = pins.now + MARGIN;
  drawing.extendTo(end);
  return { end, faults: pins.faults, cycles: pins.cycles };
}
