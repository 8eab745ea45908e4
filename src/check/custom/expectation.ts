import { formatDuration } from '../../common/units.js';
import { worded } from './definition.js';
import { GAP, RecordRule, type Seen, UNSHOWN } from './record-rule.js';

const MOST_WAITING = 1024;
const MAYBE_LATE = 'a record may or may not have matched "before"';

/** One occasion on which a record is owed. */
interface Debt {
  /** The record that matched `after`, in words; absent if the debt dates from the capture's start. */
  readonly cause?: string;
  readonly since: number;
  /** Why it cannot be failed. */
  excuse?: string;
}

/** `eventually`: a record is owed from the start, or after each `after`. One that matches settles all that is owed. */
export class Expectation extends RecordRule {
  private debts: Debt[] = this.patterns.after ? [] : [{ since: 0 }];
  private sawTraffic = false;
  private readonly missing = `nothing matched ${worded(this.rule.eventually)}`;

  accept(record: Seen): void {
    this.sawTraffic ||= this.target.buses.has(record.bus);
    this.expire(record.raw.start);
    if (this.debts.length > 0) this.settle(record);
    const opens = this.patterns.after ? this.patterns.after.matches(record) : false;
    if (opens === false) return;
    if (this.debts.length === MOST_WAITING) this.doubt(`over ${MOST_WAITING} records were waiting at once`);
    else this.debts.push({ cause: this.told(record), since: record.raw.end, excuse: opens ? undefined : UNSHOWN });
  }

  cut(time: number, last: boolean): void {
    const { after, before } = this.patterns;
    this.expire(time);
    if (after) {
      for (const _debt of this.debts.splice(0)) this.doubt('it ends before the time is up');
    } else if (!last) this.excuse(GAP);
    else if (!before && this.sawTraffic) {
      for (const { excuse } of this.debts) {
        if (excuse) this.doubt(excuse);
        else this.tally.fail(time, `${this.missing} in the whole capture`, { notes: this.purpose });
      }
    }
  }

  private settle(record: Seen): void {
    const pays = this.target.matches(record);
    if (pays) {
      for (const { since, excuse } of this.debts.splice(0)) {
        if (!this.isInTime(since, record.raw.start)) this.doubt('a record is too near the limit of "within"');
        else if (excuse === MAYBE_LATE) this.doubt(excuse);
        else this.tally.pass();
      }
      return;
    }
    if (pays === undefined) this.excuse(UNSHOWN);
    const closes = this.patterns.before ? this.patterns.before.matches(record) : false;
    if (closes === undefined) for (const debt of this.debts) debt.excuse = MAYBE_LATE;
    if (!closes) return;
    for (const { cause, excuse } of this.debts.splice(0)) {
      if (excuse) this.doubt(excuse);
      else this.failAt(record, `${this.missing} before this`, cause ? [`after ${cause}`] : []);
    }
  }

  private excuse(why: string): void {
    for (const debt of this.debts) debt.excuse ??= why;
  }

  private expire(now: number): void {
    while (this.debts.length > 0 && this.isInTime(this.debts[0].since, now) === false) {
      const { cause, since, excuse } = this.debts.shift() as Debt;
      const { limit } = this.tally;
      const evidence = { limit, notes: [`after ${cause}`, ...this.purpose] };
      if (excuse) this.doubt(excuse);
      else this.tally.fail(since + this.within, `${this.missing} within ${formatDuration(limit)}`, evidence);
    }
  }
}
