import type { RuleDefinition } from '../../check/definition.js';
import type { CaptureReport } from '../../check/results.js';

export type RuleFacts = Pick<RuleDefinition, 'title' | 'source'> & {
  readonly explanation?: string;
  /** Which kind of limit it has, if only one. */
  readonly bound?: 'min' | 'max';
};

export interface PageCapture extends CaptureReport {
  /** A sentence for each waiver that excused something in it. */
  readonly excused: readonly string[];
  /** Its details were left out, because the run has many captures. */
  readonly abridged: boolean;
}

/** What the document hands to its script. */
export interface PageData {
  /** The worst come first. */
  readonly captures: readonly PageCapture[];
  /** Those that excused nothing in any capture. */
  readonly unusedWaivers: readonly string[];
  /** By rule id. Custom rules are not among them. */
  readonly rules: Readonly<Record<string, RuleFacts | undefined>>;
}
