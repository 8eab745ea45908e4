import type { BoardFacts } from '../buses/bus.js';
import type { CaptureInput, ReadOptions } from '../capture/capture.js';
import type { CustomRule } from './custom/schema.js';
import type { Severity } from './definition.js';
import type { Requirements, Waiver } from './gate/waiver.js';

export type RuleLevel = Severity | 'off';

export interface CaptureOptions extends ReadOptions, BoardFacts {
  /** Channels for roles that their names do not give away: `{ 'serial.scl': 'D0', 'pci.ad[3]': '!D7' }`. */
  readonly map?: Readonly<Record<string, string>>;
  /** Take each row of a file with no clock channel as a clock, even if it does not look like a state listing. */
  readonly rowPerClock?: boolean;
  /** An `lspci -xxx` dump that gives the model its state at the capture's start. */
  readonly initialState?: CaptureInput;
  /** How many threads may be busy at once. By default, as many as there are cores and the work is worth. */
  readonly jobs?: number;
  /** Called after each chunk with the fraction read, or NaN if the size is unknown. */
  readonly onProgress?: (fraction: number) => void;
}

export interface CheckOptions extends CaptureOptions {
  /** Levels by rule id, which may end in `*`. A later entry wins. */
  readonly rules?: Readonly<Record<string, RuleLevel>>;
  /** Limits by rule id: `{ 'pci/hold': '1 ns', 'pci/target-initial-latency': '32' }`. */
  readonly limits?: Readonly<Record<string, string>>;
  /** Rules of the user's own, with ids `custom/NAME`. */
  readonly customRules?: readonly CustomRule[];
  readonly require?: Requirements;
  readonly waivers?: readonly Waiver[];
  /** More warnings than this fail the check. */
  readonly maxWarnings?: number;
  /** Keep what the HTML report shows beyond the verdict, which takes time. */
  readonly details?: boolean;
}
