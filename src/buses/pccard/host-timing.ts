import type { Judge, Moment, Rule } from '../judge.js';
import type { PcCardCycle } from './cycle.js';
import type { Column, Grades } from './grades.js';
import { addressWire, controlWire, dataWire, type Lines } from './lines.js';
import type { Pulse } from './pulse.js';
import { meaningfulLanes } from './record.js';
import { IORD, IOWR, OE, REG, WE } from './signals.js';

/** The moments of one strobe line's edges: its own, and those shared by both strobes of its space. */
interface Edges {
  readonly fall: Moment;
  readonly rise: Moment;
  readonly anyFall: Moment;
  readonly anyRise: Moment;
  readonly previousFall: Moment;
}

const edgesOf = (judge: Judge, strobe: string, space: string): Edges => ({
  fall: judge.moment(`${strobe}-fall`),
  rise: judge.moment(`${strobe}-rise`),
  anyFall: judge.moment(`${space}-strobe-fall`),
  anyRise: judge.moment(`${space}-strobe-rise`),
  previousFall: judge.moment(`previous-${space}-strobe-fall`),
});

/** Raises the moments of what the host drives: a cycle's own when it ends, and the holds as lines move after it. */
export class HostTiming {
  private readonly edges: ReadonlyMap<number, Edges>;
  private readonly addressValid: Moment;
  private readonly regValid: Moment;
  private readonly enableValid: Moment;
  private readonly dataValid: Moment;
  private readonly addressChange: Moment;
  private readonly enableChange: Moment;
  private readonly dataChange: Moment;
  private readonly previousOeRise: Moment;
  private readonly previousWeRise: Moment;
  private readonly dataSetup: Rule;
  private readonly ioDataSetup: Rule;
  private previous: PcCardCycle | undefined = undefined;
  private column: Column | undefined = undefined;
  /** The lines whose first change after the previous cycle ends a hold. */
  private heldEnables = 0;
  private heldReg = 0;
  private heldLanes = 0;
  private writtenLanes = 0;

  constructor(
    judge: Judge,
    private readonly lines: Lines,
    private readonly grades: Grades,
  ) {
    this.edges = new Map([
      [OE, edgesOf(judge, 'oe', 'memory')],
      [WE, edgesOf(judge, 'we', 'memory')],
      [IORD, edgesOf(judge, 'iord', 'io')],
      [IOWR, edgesOf(judge, 'iowr', 'io')],
    ]);
    this.addressValid = judge.moment('address-valid');
    this.regValid = judge.moment('reg-valid');
    this.enableValid = judge.moment('enable-valid');
    this.dataValid = judge.moment('write-data-valid');
    this.addressChange = judge.moment('address-change');
    this.enableChange = judge.moment('enable-change');
    this.dataChange = judge.moment('write-data-change');
    this.previousOeRise = judge.moment('previous-oe-rise');
    this.previousWeRise = judge.moment('previous-we-rise');
    this.dataSetup = judge.rule('write-data-setup');
    this.ioDataSetup = judge.rule('io-write-data-setup');
  }

  cycle(pulse: Pulse, cycle: PcCardCycle): void {
    const edges = this.edges.get(pulse.strobe) as Edges;
    this.column = this.grades.forHost(cycle);
    this.grades.select(this.column);
    this.recall(cycle, edges);
    this.prepare(pulse, cycle);
    edges.fall.at(cycle.start);
    edges.anyFall.at(cycle.start);
    edges.rise.at(cycle.end);
    edges.anyRise.at(cycle.end);
    this.previous = cycle;
    this.heldEnables = pulse.steadyEnables & pulse.last.low;
    this.heldReg = pulse.io ? 0 : REG;
  }

  row(time: number): void {
    if (this.column === undefined) return;
    const { addressMoved, controlMoved, dataMoved } = this.lines;
    // Data that changes in the sample in which the strobe rises may as well have come just before the rise.
    if (dataMoved & this.writtenLanes && this.lines.uncertainty > 0 && time === this.previous?.end) {
      (this.previous.space === 'io' ? this.ioDataSetup : this.dataSetup).doubt();
    }
    const reg = controlMoved & this.heldReg;
    const enables = controlMoved & this.heldEnables;
    const data = dataMoved & this.heldLanes;
    if (!(addressMoved | reg | enables | data)) return;
    this.grades.select(this.column);
    if (addressMoved | reg) this.addressChange.at(time, addressMoved ? addressWire(addressMoved) : controlWire(REG));
    if (enables) this.enableChange.at(time, controlWire(enables));
    if (data) this.dataChange.at(time, dataWire(data));
  }

  forget(): void {
    this.previous = undefined;
    this.column = undefined;
  }

  /** Only like cycles have like setup times, so only between them is fall to fall a cycle time. */
  private recall({ space, direction }: PcCardCycle, edges: Edges): void {
    const { previous } = this;
    if (previous === undefined) return;
    if (previous.space === space && previous.direction === direction) edges.previousFall.at(previous.start);
    if (previous.space === 'io') return;
    (previous.direction === 'read' ? this.previousOeRise : this.previousWeRise).at(previous.end);
  }

  /** In a memory cycle REG# is one more address line. */
  private prepare(pulse: Pulse, cycle: PcCardCycle): void {
    const { lines } = this;
    if (!pulse.io && pulse.regAt > pulse.addressAt) this.addressValid.at(pulse.regAt, controlWire(REG));
    else lines.raise(this.addressValid, pulse.addressAt, addressWire(pulse.addressBits));
    lines.raise(this.regValid, pulse.regAt);
    lines.raise(this.enableValid, pulse.enableAt, controlWire(pulse.enable));
    this.writtenLanes = pulse.read ? 0 : meaningfulLanes(pulse, cycle);
    this.heldLanes = this.writtenLanes & ~pulse.last.dataUnknown;
    if (this.heldLanes) lines.raise(this.dataValid, lines.dataAt(this.heldLanes));
  }
}
