import { CARD_SPEEDS } from '../bus.js';
import type { Judge } from '../judge.js';
import type { PcCardCycle } from './cycle.js';

/** A column of the limits in rules/pccard.yaml, and the access time that it is named for. */
export interface Column {
  readonly name: string;
  readonly accessNs: number;
}

const GRADES: readonly Column[] = CARD_SPEEDS.map((accessNs) => ({ name: `${accessNs}ns`, accessNs }));
const SLOWEST = GRADES[GRADES.length - 1];
const LENIENT: Column = { name: 'lenient', accessNs: SLOWEST.accessNs };
const ATTRIBUTE_READ: Column = { name: 'attribute-read', accessNs: 300 };
const ATTRIBUTE_WRITE: Column = { name: 'attribute-write', accessNs: 250 };

const attributeColumn = ({ direction }: PcCardCycle): Column =>
  direction === 'read' ? ATTRIBUTE_READ : ATTRIBUTE_WRITE;

/** Picks the limits for a cycle: the minima that the host must grant, and the maxima that the card may take. */
export class Grades {
  private host = LENIENT;
  private card = LENIENT;
  private selected: Column | undefined = undefined;

  constructor(
    private readonly judge: Judge,
    private readonly chosenSpeed: number | undefined,
  ) {
    this.declare(undefined);
  }

  /** Takes the CIS's speed, unless the user chose one. Between two grades, each side gets the one that is kinder to it. */
  declare(declaredSpeed: number | undefined): void {
    const speed = this.chosenSpeed ?? declaredSpeed;
    this.host = (speed && GRADES.filter(({ accessNs }) => accessNs <= speed).pop()) || LENIENT;
    this.card = (speed && GRADES.find(({ accessNs }) => accessNs >= speed)) || LENIENT;
  }

  /** Chosen by the user, the slowest grade stands for 3.3 V and slows attribute memory too. A CIS speaks of common memory. */
  forHost(cycle: PcCardCycle): Column {
    return cycle.space === 'attribute' && this.chosenSpeed !== SLOWEST.accessNs ? attributeColumn(cycle) : this.host;
  }

  /** A card of unknown grade may run at 3.3 V, where its attribute memory is as slow as the slowest grade. */
  forCard(cycle: PcCardCycle): Column {
    if (!cycle.spaceKnown) return LENIENT;
    return cycle.space === 'attribute' && this.card.accessNs < SLOWEST.accessNs ? attributeColumn(cycle) : this.card;
  }

  select(column: Column): void {
    if (column !== this.selected) this.judge.selectGrade(column.name);
    this.selected = column;
  }
}
