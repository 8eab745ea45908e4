import { describe, expect, it } from 'vitest';
import { BARS, configRead, configWrite, excaWrite, socketWrite } from '../driver.js';
import { OUR_ID, rig } from '../rig.js';
import {
  A,
  card,
  cases,
  command,
  config,
  finding,
  HOST,
  holding,
  input,
  level,
  line,
  nobody,
  PREFETCHABLE,
  post,
  read,
  refused,
  retry,
  seated,
  status,
  VGAEN,
  verdicts,
  WINDOW_NOTES,
  wait,
  write,
} from './play.js';

/** Claims need no CardBus. */
const PCI_ONLY = { without: ['cardbus-a.ad'] };

const speed = (devselClocks, step = post) => ({ ...step, devselClocks });
const mask = socketWrite(0, 4, 0);
const id = (number) => configRead(number, 0, OUR_ID);

/** ExCA memory window 0 is the page at D0000h. */
const EXCA_WINDOW = [excaWrite(0, 0x10, 0x00d0_00d0, 4), excaWrite(0, 0x40, 0), excaWrite(0, 0x06, 1)];
const inExca = nobody(write(0xd0000, [A]));

describe("the claim of the chip's registers", () => {
  cases(
    'claim-missing',
    [
      ['is made', [mask], 'passes'],
      ['is missed', [nobody(mask)], 'fails'],
      ['is left to a subtractive decoder', [speed(4, mask)], 'fails'],
      ['is not owed with MEM_EN clear', [nobody(mask)], '', { command: 5 }],
      ['is not owed with MEM_EN unknown', [nobody(mask)], '', { command: undefined }],
      ['is not owed in D3hot', [nobody(mask)], '', { setup: [configWrite(0, 0xa4, 3, 1)] }],
      ['is not owed for a port', [nobody(input(BARS[0]))], ''],
      ['is not owed past their page', [nobody(write(BARS[0] + 0x1000, [0]))], ''],
      ['is owed to a socket without a card', [nobody(mask)], 'fails', { setup: [seated(false)] }],
      ['ends when they are disabled', [mask, command(5), nobody(mask)], 'passes'],
    ],
    PCI_ONLY,
  );

  it('names the registers that place them', () => {
    expect(finding([speed(4, mask)], PCI_ONLY)).toEqual({
      rule: 'claim-missing',
      bus: 'pci',
      time: 0,
      message: "only a subtractive decoder claimed the memory-write 0xc0240004, which lies in socket A's registers",
      notes: [WINDOW_NOTES[0], 'Socket/ExCA base (10h) is 0xc0240000'],
    });
  });
});

describe('the claim of a window', () => {
  cases(
    'claim-missing-unconfirmed',
    [
      ['is made', [post], 'passes'],
      ['is made by a retry', [retry(post)], 'passes'],
      ['is shown by data, without DEVSEL#', [speed(null)], 'passes'],
      ['is not shown without either', [speed(null, { ...retry(post), termination: null })], ''],
      ['is missed once', [nobody(post), nobody(post)], 'fails'],
      ['is missed again after it was made', [nobody(post), post, nobody(post)], 'fails, passes, fails'],
      ['is missed in each window', [nobody(post), nobody(write(PREFETCHABLE, [A]))], 'fails ×2'],
      ['is not owed outside it', [nobody(write(HOST, [A]))], ''],
      ['is not owed on CardBus', [card(nobody(post))], ''],
      ['is not owed above 4 GB', [{ ...nobody(mask), addressHigh: 1 }], ''],
      ['is not owed for what cannot be read', [{ ...nobody(post), faulted: true }], ''],
      ['is not counted again for a later part', [{ ...post, wordsBefore: 1 }], ''],
      ['is not owed under SUSPEND#', [line('sideband.suspend', true), nobody(post)], ''],
      ['is not owed for an empty socket', [seated(false), nobody(post)], ''],
      ['is owed for VGA', [nobody(write(0xa0000, [A]))], 'fails', { control: VGAEN }],
      ['is owed for device 0 behind the bridge', [nobody(config(0x02_0001))], 'fails'],
      ['is not owed for other devices', [nobody(config(0x02_0801))], ''],
      ['is owed whatever AD[15:11] hold in memory', [nobody({ ...post, address: post.address + 0x800 })], 'fails'],
    ],
    PCI_ONLY,
  );

  it('names the window', () => {
    expect(finding([nobody(post)], PCI_ONLY)).toMatchObject({
      message: "nobody claimed the memory-write 0x20000000, which lies in socket A's CardBus memory window 0",
      notes: WINDOW_NOTES,
    });
  });
});

describe('the claim of an ExCA window', () => {
  cases(
    'claim-missing-unconfirmed',
    [
      ['is owed if nothing is known of the card', [inExca], 'fails'],
      ['is owed for a 16-bit card', [holding('16-bit'), inExca], 'fails'],
      ['is not owed for a CardBus card', [holding('cardbus'), inExca], ''],
      ['is not owed for an empty socket', [seated(false), inExca], ''],
      ['is not owed once it is disabled', [excaWrite(0, 0x06, 0), inExca], ''],
    ],
    { ...PCI_ONLY, setup: EXCA_WINDOW },
  );
});

describe('without PRST#, a missing claim', () => {
  const silence = (ns) => [write(HOST, [A]), wait(ns - 100), write(HOST, [A])];
  cases(
    'claim-missing-unconfirmed',
    [
      ['after 1 ms of silence is in doubt', [silence(1e6), nobody(post)], 'doubts'],
      ['after less is a fault', [silence(1e6 - 1), nobody(post)], 'fails'],
      ['is in doubt if a subtractive decoder steps in', [silence(1e6), speed(4)], 'doubts'],
      ['stays in doubt when only configuration is claimed', [silence(1e6), id(0), nobody(post)], 'passes, doubts'],
      ['is a fault once a window has answered', [silence(1e6), post, nobody(post)], 'passes, fails'],
      ['of configuration is a fault', [silence(1e6), id(0), nobody(id(0))], 'passes, fails'],
      ['of configuration is not judged before it answers again', [silence(1e6), nobody(id(0))], ''],
      ['is a fault with PRST#', [level('pci.rst', false), silence(1e6), nobody(post)], 'fails', PCI_ONLY],
    ],
    { without: ['cardbus-a.ad', 'pci.rst'] },
  );
});

describe('the claim of configuration space', () => {
  const selected = (address, idsel) => ({ ...id(0), address, idsel });
  const NO_IDSEL = { without: ['cardbus-a.ad', 'pci.idsel'] };
  cases(
    'claim-missing-unconfirmed',
    [
      ['is counted once for each function', [id(0), id(1)], 'passes ×2'],
      ['is counted once for a burst', [{ ...selected(1 << 21, true), data: [OUR_ID, 0x0210_0007] }], 'passes'],
      ['is missed', [nobody(id(1))], 'fails'],
      ['is not owed without IDSEL high', [nobody(selected(1 << 20, false))], ''],
      ['is not owed for other select lines', [nobody(selected(1 << 21, true))], ''],
      ['is owed for the latest select', [selected(1 << 21, true), nobody(selected(1 << 21, true))], 'passes, fails'],
      ['is owed by IDSEL alone', [selected(0, true), nobody(selected(0, true))], 'passes, fails'],
      ['is not owed for type 1', [nobody(selected((1 << 20) + 1, true))], ''],
      ['is not owed for memory', [nobody({ ...id(0), command: 'memory-read' })], ''],
      ['is not learned from the mapped registers', [mask, nobody(id(0))], 'fails'],
      [
        'is not learned from a word with bad parity',
        [{ ...selected(1 << 21, true), data: [{ value: OUR_ID, badParity: true }] }, nobody(id(0))],
        'fails',
      ],
      ['is owed by an AD line alone', [id(0), nobody(id(0))], 'passes, fails', NO_IDSEL],
    ],
    PCI_ONLY,
  );

  it('is not owed if neither IDSEL nor an AD line tells the chip from others', () => {
    const board = rig({ without: ['pci.idsel'] });
    board.transaction('config-read', 0, OUR_ID);
    board.transaction('config-read', 0, [], { termination: 'master-abort', devselClocks: null });
    expect(board.outcome(/claim-missing/)).toEqual(['claim-missing-unconfirmed passes']);
  });

  it('says when the chip last answered', () => {
    expect(finding([id(0), nobody(id(1))], PCI_ONLY)).toMatchObject({
      time: 160,
      message: "nobody claimed the config-read 0x00100100, which lies in the PCI1520's configuration space",
      notes: ['the chip answered the same select at 10 µs'],
    });
  });

  it.each([
    [0, 'fails'],
    [1, ''],
  ])("makes function %i the target, for function 0's status", (number, expected) => {
    expect(verdicts('status-flag-missing', [refused(id(number)), wait(200), status(0)], PCI_ONLY)).toBe(expected);
  });
});

describe('a function that the chip does not have', () => {
  cases(
    'claim-without-cause',
    [
      ['is left alone', [2, 4, 7].map((number) => nobody(id(number))), 'passes ×3'],
      ['is claimed', [speed(3, id(4))], 'fails'],
      ['may be claimed by a subtractive decoder', [speed(4, id(2))], ''],
      ['is not judged without DEVSEL#', [speed(null, id(2))], ''],
      ["may be another device's", [{ ...id(2), idsel: false }], ''],
    ],
    PCI_ONLY,
  );

  it('is named', () => {
    expect(finding([id(5)], PCI_ONLY).message).toBe(
      'the PCI1520 claimed a config-read of function 5, which it does not have',
    );
  });
});

describe('the speed of a claim', () => {
  cases(
    'claim-speed',
    [
      ['is medium', [post], 'passes'],
      ['is wrong once, until it is right', [speed(3), speed(1), post, speed(1)], 'fails, passes, fails'],
      ['may be slow after a back-to-back start', [{ ...speed(3), backToBack: true }], ''],
      ['is not known without DEVSEL#', [speed(null)], ''],
      ["is not the chip's if subtractive", [speed(4)], 'claim-missing-unconfirmed fails'],
      ["is not judged at another device's address", [speed(1, read(HOST, [A]))], ''],
    ],
    PCI_ONLY,
  );

  it.each([
    [1, 'fast'],
    [3, 'slow'],
  ])('of %i clocks is called %s', (clocks, name) => {
    expect(finding([speed(clocks)], PCI_ONLY).message).toBe(
      `{devsel} was ${name}, not medium, for the memory-write 0x20000000, which lies in socket A's CardBus memory window 0`,
    );
  });
});
