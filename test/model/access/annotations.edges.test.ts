import { describe, expect, it } from 'vitest';
import { access, BARS, configRead, configWrite, excaWrite, socketWrite } from '../driver.js';
import { rig } from '../rig.js';
import { play } from './play.js';

const PORTS = configWrite(0, 0x44, 0x3e0);
const noted = (step, fields = {}, annotate = true) => play([PORTS], { annotate }).step(step, fields).annotations;
const lines = (step, fields?) => noted(step, fields)?.flatMap((annotation) => annotation.lines);
const burst = (offset, ...data) => ({ command: 'memory-write', address: BARS[0] + offset, data });

describe('an access is annotated', () => {
  it('with its registers and fields', () => {
    const fields = { PMESTAT: '0', PME_EN: '1', PWR_STATE: '0x3' };
    const registers = [{ name: 'PM control/status', offset: '0xa4', value: '0x0103', fields }];
    expect(noted(configWrite(1, 0xa4, 0x0103, 2))).toEqual([
      {
        lines: ['PCI1520 function 1: PM control/status (A4h) = 0x0103  PME_EN  PWR_STATE=0x3 (D3hot)'],
        fields: { pci1520: { function: 1, space: 'config', assumed: false, registers } },
      },
    ]);
  });

  it('with its space and socket', () => {
    expect(noted(socketWrite(1, 0x10, 0x30))).toMatchObject([
      { fields: { pci1520: { function: 1, space: 'socket', registers: [{ fields: { VCCCTRL: '0x3' } }] } } },
    ]);
  });

  it('with a question mark while the device may be another', () => {
    expect(rig({ annotate: true }).step(configRead(0, 0x08, 1, 1)).annotations).toMatchObject([
      { lines: ['PCI1520? function 0: Revision ID (08h) = 0x01'], fields: { pci1520: { assumed: true } } },
    ]);
  });

  const RETRY = { termination: 'retry', data: [] };

  it.each([
    [configWrite(0, 0x1c, 0x5000), {}, ['function 0: Memory base 0 (1Ch) = 0x00005000']],
    [configWrite(0, 0xa4, 0, 1), {}, ['function 0: PM control/status (A4h) = 0xxx00  PWR_STATE=0x0 (D0)']],
    [configWrite(0, 0x04, 2, 1), { word: { unknown: 1 } }, ['function 0: Command (04h) = 0xxx0x  MEM_EN  IO_EN=x']],
    [configWrite(0, 0x0d, 0x40, 1), RETRY, ['function 0: Latency timer (0Dh) = 0xxx']],
    [configWrite(0, 0x1c, 0, 1), { ...RETRY, offered: null }, ['function 0: Memory base 0 (1Ch) = 0xxxxxxxxx']],
    [
      configWrite(0, 0x1c, 0x5000, 1),
      { word: { value: 0x5000, byteEnables: null } },
      ['function 0: Memory base 0 (1Ch) = 0x00005000'],
    ],
    [
      configWrite(0, 0x19, 0x0302, 2),
      {},
      ['function 0: CardBus bus number (19h) = 0x02', 'function 0: Subordinate bus number (1Ah) = 0x03'],
    ],
    [excaWrite(1, 0x40, 0x12), {}, ['socket B: ExCA memory window 0 page (40h) = 0x12']],
    [
      burst(0, 1, 8),
      {},
      [
        'socket A: Socket event (00h) = 0x00000001  CSTSEVENT',
        'socket A: Socket mask (04h) = 0x00000008  PWRMASK  CDMASK=0x0',
      ],
    ],
    [burst(0x20, 1, 1), {}, ['socket A: Socket power management (20h) = 0x00000001  CLKCTRL']],
    [burst(0x24, 0), RETRY, undefined],
    [burst(0x7fc, 0), {}, undefined],
    [burst(0x7fc, 0), RETRY, undefined],
    [socketWrite(0, 0x01, 0, 1), RETRY, ['socket A: Socket event (00h) = 0xxxxxxxxx']],
  ])('as far as it was seen (%#)', (step, fields, expected) => {
    expect(lines(step, fields)).toEqual(expected?.map((text) => `PCI1520 ${text}`));
  });

  it('with the index of the legacy ports, and the register behind it', () => {
    expect(noted(access('io-write', 0x3e0, 0x0146, 2))).toMatchObject([
      { lines: ['PCI1520 legacy ports: ExCA index = 0x46'], fields: { excaIndex: '0x46' } },
      { lines: ['PCI1520 socket B: ExCA window enable (06h) = 0x01  MEMWIN0EN'] },
    ]);
  });

  it.each([configWrite(0, 0x0c, 0), excaWrite(0, 0x10, 0), access('io-write', 0x3e0, 0x0146, 2)])(
    'only if records will be listed (%#)',
    (step) => expect(noted(step, {}, false)).toBeUndefined(),
  );
});
