import { type Chip, socketName } from '../../chip.js';
import { carried, type RegisterAccess } from '../../facet.js';
import { fieldLabel, fieldReading } from '../../registers/describe.js';
import { extract, type Field } from '../../registers/space.js';
import { type Request, vccFieldOf } from './request.js';
import type { Supply } from './supply.js';

interface Written {
  readonly field: Field;
  readonly code: number;
  readonly time: number;
  /** What a chip that refused the request may show instead; undefined if it may show anything. */
  readonly refused: readonly number[] | undefined;
}

/** Holds a Vcc field against the code last written to it. The register checks cannot, since the chip changes it too. */
export class VccReadBack {
  private written: Written | undefined = undefined;
  /** The chip may not have taken the last write, so the registers may not hold what the field did. */
  private inDoubt = false;

  constructor(
    private readonly chip: Chip,
    private readonly supply: Supply,
  ) {}

  /** A write to either power register may show in the other, so only the latest counts. */
  asked(access: RegisterAccess, request: Request): void {
    const field = vccFieldOf(this.chip, access);
    const code = field && carried(access, field);
    const wasInDoubt = this.inDoubt;
    this.inDoubt = !this.supply.mustGrant(request);
    this.written = undefined;
    if (!field || code === undefined || request.optional || !request.vcc) return;
    const { value, known } = access.before;
    const earlier = wasInDoubt || field.mask & ~known ? undefined : [0, extract(field, value)];
    this.written = { field, code, time: access.time, refused: this.inDoubt ? earlier : [] };
  }

  read(access: RegisterAccess): void {
    const { chip, written } = this;
    const seen = written && carried(access, written.field);
    if (!written || seen === undefined) return;
    this.inDoubt = false;
    const { field, code, time, refused } = written;
    const rule = chip.rule('read-back-unconfirmed');
    if (seen === code) {
      rule.pass();
      return;
    }
    this.written = undefined;
    const mayBePulled = seen === 0 && chip.cards[access.socket].present !== true;
    if (mayBePulled || (refused?.includes(seen) ?? true)) {
      rule.doubt();
      return;
    }
    const [is, due] = [seen, code].map((value) => fieldReading(field, value << field.shift, 0));
    rule.fail(access.time, `PCI1520 ${socketName(access.socket)}: ${fieldLabel(field)} reads ${is}, expected ${due}`, {
      notes: [`it was written at ${chip.when(time)}, and no refusal, removal or reset explains the difference`],
    });
  }

  forget(): void {
    this.written = undefined;
  }
}
