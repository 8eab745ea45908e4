import type { Capture, Extent, ReadOptions, Rows, TapPlan } from '../capture.js';
import type { Format } from '../format.js';
import { RowWriter } from '../rows.js';
import type { Source } from '../source.js';
import { Precision } from '../timebase.js';
import { Body } from './body.js';
import { readHeader } from './header.js';
import { isIlaDump, timebaseOf } from './origin.js';

async function open(source: Source, options: ReadOptions): Promise<Capture> {
  const header = await readHeader(source);
  const timebase = await timebaseOf(source, header, options);
  const { channels, codes } = header;
  return {
    file: source.name,
    format: 'vcd',
    channels,
    axis: timebase.axis,
    rowsMayBeClocks: isIlaDump(header),
    async *read(plan: TapPlan, consume: (rows: Rows) => void): AsyncGenerator<number, Extent> {
      const precision = new Precision(source.name, timebase, options);
      const writer = new RowWriter(channels, plan, timebase.ticksAreSamples, precision, consume, codes.length);
      const body = new Body(source, header, writer, options.onRemark);
      try {
        do {
          body.scan();
          yield source.fraction;
        } while (await source.more());
        body.finish();
        return writer.finish();
      } finally {
        await source.close();
      }
    },
    close: () => source.close(),
  };
}

/** Value change dump, IEEE 1364, as simulators and analyzers really write it. */
export const vcd: Format = {
  title: 'VCD',
  recognises: (head) => /^[ \t]*\$(?:date|version|comment|timescale|scope|var|attrbegin|enddefinitions)\s/m.test(head),
  open,
};
