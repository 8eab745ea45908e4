import type { Resolution } from '../capture/capture.js';
import type { Severity } from './definition.js';
import type { Details } from './details/data.js';
import type { Waiver } from './gate/waiver.js';
import type { Bins } from './histogram.js';

/** All times here are nanoseconds on the file's own axis, or sample numbers where it has no time. */

export interface Trace {
  readonly label: string;
  readonly width: number;
  /** The value at the waveform's start, then each change: `0`, `1`, `x` or `z` for a wire, hexadecimal digits for a vector. */
  readonly changes: readonly (readonly [time: number, value: string])[];
}

/** The signals concerned, for a short time around a finding. */
export interface Waveform {
  readonly from: number;
  readonly to: number;
  readonly traces: readonly Trace[];
}

export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  readonly bus: string;
  readonly time: number;
  readonly message: string;
  readonly measured?: number;
  readonly limit?: number;
  /** Of `measured` and `limit`, where they are neither nanoseconds nor a count. */
  readonly unit?: 'V' | 'V/ns';
  /** The transaction in which it happened. */
  context?: string;
  readonly notes?: readonly string[];
  /** Kept for the first findings of each rule. */
  waveform?: Waveform;
}

/** `waived`: it was broken, and waivers excuse every failure. */
export type RuleStatus = 'passed' | 'failed' | 'inconclusive' | 'unexercised' | 'skipped';

/** What reports call a rule: its status, except that one whose failures were all excused is not called failed. */
export type Standing = RuleStatus | 'waived';

export function standingOf({ status, failures, undecided }: RuleResult): Standing {
  if (status !== 'failed' || failures > 0) return status;
  return undecided > 0 ? 'inconclusive' : 'waived';
}

export interface RuleResult {
  readonly id: string;
  /** The bus it ran on, or `model`. */
  readonly bus: string;
  readonly severity: Severity;
  readonly status: RuleStatus;
  readonly checks: number;
  /** Those that no waiver excuses. */
  readonly failures: number;
  /** The failures that waivers excuse, if there are any. */
  readonly waived?: number;
  /** Checks that the capture could not decide. */
  readonly undecided: number;
  /** Why it was skipped or inconclusive. */
  readonly reason?: string;
  /** For a rule skipped for want of signals: their labels. */
  readonly missing?: readonly string[];
  /** For a timing or electrical rule: the value nearest to its limit or furthest past it, and that limit. */
  readonly worst?: number;
  readonly limit?: number;
  /** Every value that a timing rule measured, where details were asked for. */
  readonly histogram?: Bins;
  /** Of `worst` and `limit`, where they are not nanoseconds. */
  readonly unit?: 'V' | 'V/ns';
}

export interface BusResult {
  readonly bus: string;
  readonly records: number;
  /** Why it could not be decoded. */
  readonly skipped?: string;
}

export interface WaiverResult extends Waiver {
  /** The findings of this capture that it excuses. One that meets two waivers counts for both. */
  readonly count: number;
}

export interface RequirementResult {
  readonly kind: 'rule' | 'bus';
  /** As it was given: an id, a pattern or a bus. */
  readonly name: string;
  /** Its sentence in the report's `unmet`; absent if it is met. */
  readonly unmet?: string;
}

export interface CaptureReport {
  readonly file: string;
  readonly verdict: 'pass' | 'fail' | 'error';
  /** Why the verdict is `error`. */
  readonly error?: string;
  /** What fails it apart from findings, a sentence each: an unmet requirement, or too many warnings. */
  readonly unmet?: readonly string[];
  readonly requirements?: readonly RequirementResult[];
  /** The sentence in `unmet` that says its warnings are over the limit, if they are. */
  readonly tooManyWarnings?: string;
  /** Every waiver given, used or not. */
  readonly waivers?: readonly WaiverResult[];
  readonly timeBase: 'time' | 'samples';
  readonly resolution: Resolution['ns'];
  readonly buses: readonly BusResult[];
  /** Ordered by time. Only the first findings of each rule are kept; `failures` counts them all. */
  readonly findings: readonly Finding[];
  readonly rules: readonly RuleResult[];
  readonly remarks: readonly string[];
  /** For the HTML report, where `details` was asked for. The JSON format leaves it out. */
  readonly details?: Details;
}

/** A transaction or event, as `decode --format jsonl` prints it. */
export interface DecodedRecord {
  readonly bus: string;
  readonly start: number;
  readonly end: number;
  readonly truncated?: true;
  readonly continued?: true;
  readonly [field: string]: unknown;
}

/** A record together with its wording in the text listing. */
export interface ListedRecord {
  readonly timeBase: 'time' | 'samples';
  readonly bus: string;
  readonly start: number;
  /** It says nothing new, so the text listing leaves it out. */
  readonly routine: boolean;
  /** Each is worked out when asked for. */
  record(): DecodedRecord;
  /** The summary, then any lines of annotation. */
  lines(): string[];
}
