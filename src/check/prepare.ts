import type { Capture, CaptureInput } from '../capture/capture.js';
import { loadInitialState } from './dump.js';
import type { CaptureOptions, CheckOptions } from './options.js';
import { RuleSettings } from './rule-settings.js';
import type { Purpose } from './session.js';
import { openForDecoding } from './threads/reader.js';

/** What any job needs for a session. The caller closes the capture. */
export interface Prepared {
  readonly capture: Capture;
  readonly purpose: Pick<Purpose, 'settings' | 'custom' | 'remark' | 'initialState'>;
  /** Every remark so far. */
  readonly remarks: readonly string[];
}

async function prepare(
  input: CaptureInput,
  options: CaptureOptions,
  rules: Pick<Purpose, 'settings' | 'custom'>,
): Promise<Prepared> {
  const remarks: string[] = [];
  const remark = (text: string): void => {
    remarks.push(text);
    options.onRemark?.(text);
  };
  const initialState = await loadInitialState(options.initialState, remark);
  const capture = await openForDecoding(input, { ...options, onRemark: remark });
  return { capture, purpose: { ...rules, remark, initialState }, remarks };
}

/** For a job that wants only the records and the model's state, so that every rule is off. */
export const prepareToDecode = (input: CaptureInput, options: CaptureOptions): Promise<Prepared> =>
  prepare(input, options, { settings: new RuleSettings({ rules: { '*': 'off' } }) });

/** A mistake in the rules is refused before the capture is opened. */
export async function prepareToJudge(input: CaptureInput, options: CheckOptions): Promise<Prepared> {
  const { customRules = [] } = options;
  const custom = customRules.length > 0 ? (await import('./custom/run.js')).prepare(customRules) : undefined;
  return prepare(input, options, { settings: new RuleSettings(options), custom });
}
