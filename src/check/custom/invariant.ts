import { worded } from './definition.js';
import { both, negated, type Truth } from './numbers.js';
import { GAP, RecordRule, type Seen, UNSHOWN } from './record-rule.js';

/** `never` and `always`: each record between an `after` and a `before` is judged by itself. */
export class Invariant extends RecordRule {
  private inForce: Truth = !this.patterns.after;
  private whyUnsure = UNSHOWN;
  /** The latest record that certainly matched `after`, and the end of the latest that may have. */
  private opener: Seen | undefined = undefined;
  private perhapsOpened = Number.NEGATIVE_INFINITY;

  accept(record: Seen): void {
    const { after, before } = this.patterns;
    const closes = before ? before.matches(record) : false;
    this.inForce = both(this.inForce, negated(closes));
    if (this.inForce !== false) this.judge(record);
    const opens = after ? after.matches(record) : false;
    if (opens === false) return;
    this.perhapsOpened = record.raw.end;
    if (opens) this.opener = record;
    this.inForce = opens || this.inForce || undefined;
  }

  cut(): void {
    const { after, before } = this.patterns;
    this.opener = undefined;
    if (after) this.inForce = false;
    else if (before && this.inForce) {
      this.inForce = undefined;
      this.whyUnsure = GAP;
    }
  }

  private judge(record: Seen): void {
    const { when } = this.patterns;
    const timely = this.isTimely(record.raw.start);
    const selected = both(both(this.inForce, timely), when ? when.matches(record) : true);
    if (selected === false) return;
    const { always, never } = this.rule;
    const matches = this.target.matches(record);
    // What `always` asks for may lie in the part of the record that was cut off.
    const offends = always ? (matches === false && record.raw.truncated ? undefined : negated(matches)) : matches;
    if (offends === false) {
      if (selected && (when || this.target.concerns(record))) this.tally.pass();
    } else if (offends && selected) {
      const message = always ? `this does not match ${worded(always)}` : `this matches the forbidden ${worded(never)}`;
      this.failAt(record, message, this.opener ? [`after ${this.told(this.opener)}`] : []);
    } else
      this.doubt(timely ? (this.inForce ? UNSHOWN : this.whyUnsure) : 'a record is too near the limit of "within"');
  }

  private isTimely(time: number): Truth {
    if (this.rule.within === undefined || (this.opener && this.isInTime(this.opener.raw.end, time))) return true;
    return this.isInTime(this.perhapsOpened, time) === false ? false : undefined;
  }
}
