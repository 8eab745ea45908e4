import { type CaptureInput, type TimeAxis, toNs } from '../capture/capture.js';
import { isSaleaeFolder } from '../capture/saleae/folder.js';
import { openSource, type Source } from '../capture/source.js';
import { InputError, type Remark } from '../common/errors.js';
import { formatInstant } from '../common/units.js';
import { stateOfDump } from '../model/initial-state.js';
import { type FunctionState, snapshot } from '../model/snapshot.js';
import { isDump, readDump } from './dump.js';
import type { CaptureOptions } from './options.js';
import { prepareToDecode } from './prepare.js';
import { Session } from './session.js';

export interface RegisterOptions extends CaptureOptions {
  /** Nanoseconds on the file's own axis, or a sample number. The capture's end by default. */
  readonly at?: number;
}

export interface RegisterReport {
  readonly file: string;
  /** Both are null for a dump. */
  readonly time: number | null;
  readonly timeBase: TimeAxis['base'] | null;
  readonly functions: readonly FunctionState[];
}

async function fromDump(source: Source, options: RegisterOptions, remark: Remark): Promise<RegisterReport> {
  const dump = await readDump(source, remark);
  if (options.at !== undefined || options.initialState)
    remark('a dump has no time, so --at and --initial-state have no effect');
  const functions = snapshot(stateOfDump(dump, remark), {
    includes: (socket, { space, offset }) => space === 'config' && dump[socket]?.[offset] !== undefined,
  });
  return { file: source.name, time: null, timeBase: null, functions };
}

async function fromCapture(input: CaptureInput, options: RegisterOptions, remark: Remark): Promise<RegisterReport> {
  const { capture, purpose } = await prepareToDecode(input, options);
  try {
    const { file, axis } = capture;
    const { at = Number.POSITIVE_INFINITY } = options;
    let functions: FunctionState[] | undefined;
    const session = new Session(capture, options, {
      ...purpose,
      beforeRecord({ bus, start, end }, chip): void {
        // An access counts once it has ended.
        if (!functions && toNs(axis, bus === 'pci' ? end : start) > at) functions = snapshot(chip, { axis });
      },
    });
    const reading = session.read();
    for (let step = await reading.next(); ; step = await reading.next()) {
      const idle = session.whyModelIdle;
      if (functions && !idle) return { file, time: at, timeBase: axis.base, functions };
      if (!step.done) continue;
      if (idle) {
        const remedy = 'Capture a configuration access to the chip, or give --initial-state an lspci dump.';
        throw new InputError({ file, cause: `its registers cannot be followed: ${idle}`, remedy });
      }
      const end = toNs(axis, step.value.end);
      if (options.at !== undefined && at > end)
        remark(`the capture ends at ${formatInstant(end, axis.base)}, before --at`);
      return { file, time: Math.min(at, end), timeBase: axis.base, functions: snapshot(session.chip, { axis }) };
    }
  } finally {
    await capture.close();
  }
}

/** The PCI1520's registers, at some time of a capture or in an `lspci -xxx` dump. The two are told apart by content. */
export async function readRegisters(input: CaptureInput, options: RegisterOptions = {}): Promise<RegisterReport> {
  const remark = (text: string): void => options.onRemark?.(text);
  if (await isSaleaeFolder(input)) return fromCapture(input, options, remark);
  const source = await openSource(input);
  try {
    return await ((await isDump(source))
      ? fromDump(source, options, remark)
      : fromCapture(source.asInput(), options, remark));
  } finally {
    await source.close();
  }
}
