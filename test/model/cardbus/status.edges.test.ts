import { describe, expect, it } from 'vitest';
import { configRead, configWrite, socketWrite } from '../driver.js';
import { badAddress, CLEARED, pulse, quiet, RESPONDING, SERR_EN, WATCHED } from './error-lines.js';
import {
  A,
  at,
  B,
  blur,
  byBridge,
  CPERREN,
  CSERREN,
  card,
  cases,
  command,
  config,
  cut,
  download,
  fetch,
  finding,
  HOST,
  level,
  line,
  nobody,
  ONES,
  play,
  post,
  read,
  refused,
  reset,
  retry,
  seated,
  secondaryStatus,
  spoiled,
  status,
  upload,
  WINDOW,
  wait,
  write,
} from './play.js';

const FLAGS = { PAR_ERR: 0x8000, SYS_ERR: 0x4000, MABORT: 0x2000, TABT_REC: 0x1000, TABT_SIG: 0x800, DATAPAR: 0x100 };
const unreadable = (step, word) => ({ ...step, data: [B, { value: A, ...word }] });

/** The flags of a status register that must read 1 after the steps, and with a `?` those that may. */
function flagsAfter(register, steps, options) {
  const named = (value) =>
    play([steps, wait(3000), register(value)], { ...WATCHED, ...options })
      .verdicts(/^status-flag/)
      .flatMap(({ message }) => message?.match(/(\w+) \(bit/)[1] ?? []);
  const [owed, barred] = [named(0), named(0xf900)];
  return Object.keys(FLAGS)
    .filter((name) => !barred.includes(name))
    .map((name) => (owed.includes(name) ? name : `${name}?`))
    .join(' ');
}

const ALL_BUT_SERR = 'PAR_ERR? MABORT? TABT_REC? TABT_SIG? DATAPAR?';

describe('the status register', () => {
  const written = [card(upload), upload];
  it.each([
    ['plain traffic', [post, retry(fetch)], ''],
    ['a part of a burst', [{ ...post, termination: null, continued: true }], ''],
    ["another master's abort", [nobody(upload)], 'MABORT?'],
    ["another target's abort", [refused(upload)], 'TABT_REC? TABT_SIG?'],
    ['its own target abort', [refused(post)], 'TABT_REC? TABT_SIG'],
    ['a master abort of its write', [card(upload), nobody(upload)], 'MABORT'],
    ['a master abort of a write that it has retried', [card(retry(upload)), nobody(upload)], 'MABORT'],
    ['one at another address', [card(retry(upload)), nobody(write(HOST + 8, [A]))], 'MABORT?'],
    ['a master abort of a write out of turn', [card(write(HOST + 8, [B])), card(upload), nobody(upload)], 'MABORT'],
    ['a target abort of its read', [card(retry(download)), refused(download)], 'TABT_REC TABT_SIG?'],
    ['a transaction that cannot be read', [blur], ALL_BUT_SERR],
    ['one whose end is not known', [{ ...upload, termination: null }], ALL_BUT_SERR],
    ["another target's bad word", [unreadable(upload, { badParity: true })], 'PAR_ERR? DATAPAR?'],
    ['a word with unknown bits', [unreadable(upload, { unknown: 1 })], 'PAR_ERR? DATAPAR?'],
    ['a word with unknown lanes', [unreadable(upload, { byteEnables: null })], 'PAR_ERR? DATAPAR?'],
    ['an unknown word in a retried write', [retry(write(HOST, [{ value: 0, unknown: 1 }]))], 'PAR_ERR? DATAPAR?'],
    ['a floating bus in a retried read', [retry(read(HOST, [{ value: 0, unknown: -1 }]))], ''],
    ['a bad word that it takes', [spoiled(post)], 'PAR_ERR DATAPAR?', RESPONDING],
    ['a bad word that it gives', [spoiled(fetch)], 'PAR_ERR? DATAPAR?'],
    ['a bad word that it writes', [card(upload), spoiled(upload)], 'PAR_ERR? DATAPAR?'],
    ['a good word that it reads', [card(retry(download)), download], '', RESPONDING],
    ['a bad word that it reads', [card(retry(download)), spoiled(download)], 'PAR_ERR DATAPAR', RESPONDING],
    ['the same without PERR_EN', [card(retry(download)), spoiled(download)], 'PAR_ERR DATAPAR?'],
    ['a bad address in its window', [badAddress(post)], ALL_BUT_SERR.replace('?', '')],
    ['a bad address elsewhere', [badAddress(upload)], ALL_BUT_SERR],
    ['a bad address in a broken handshake', [{ ...badAddress(post), faulted: true }], ALL_BUT_SERR],
    ['a bad address on CardBus', [card(badAddress(post))], ''],
    ['PERR# for its write', [written, pulse('pci.perr', 235)], 'PAR_ERR? DATAPAR', RESPONDING],
    ['PERR# two clocks after it', [written, pulse('pci.perr', 280)], 'PAR_ERR? DATAPAR', RESPONDING],
    ['PERR# too early for it', [written, pulse('pci.perr', 234)], 'PAR_ERR? DATAPAR?', RESPONDING],
    ['PERR# too late for it', [written, pulse('pci.perr', 281)], 'PAR_ERR? DATAPAR?', RESPONDING],
    [
      'PERR# during its burst',
      [card(upload), { ...upload, length: 150, clocks: 6 }, pulse('pci.perr', 260)],
      'PAR_ERR? DATAPAR',
      RESPONDING,
    ],
    [
      'PERR# for its aborted write',
      [card(upload), nobody(upload), pulse('pci.perr', 260)],
      'PAR_ERR? MABORT DATAPAR?',
      RESPONDING,
    ],
    ["PERR# with the other function's enable unknown", [written, pulse('pci.perr', 260)], 'PAR_ERR? DATAPAR?'],
    [
      'PERR# with both enables clear',
      [written, pulse('pci.perr', 260)],
      'PAR_ERR?',
      { setup: [quiet, CLEARED, command(0, 1)] },
    ],
    ['SERR#', pulse('pci.serr', 0), 'SYS_ERR?'],
    ['SERR# with both enables clear', pulse('pci.serr', 0), '', { setup: [quiet, CLEARED, command(0, 1)] }],
    [
      'its own SERR#',
      [pulse('cardbus-a.serr', 0), pulse('pci.serr', 100)],
      'SYS_ERR',
      { command: 7 | SERR_EN, control: CSERREN },
    ],
    ['a first sight of SERR# high', [level('pci.serr', false)], ''],
    ['a first sight of SERR# low', [level('pci.serr', true)], 'SYS_ERR?'],
    ['a time without sight of SERR#', [line('pci.serr', false, { initial: true, resumed: true })], 'SYS_ERR?'],
    ['another signal', [line('pci.clk', true)], ''],
    ['nothing, without PERR# and SERR#', [], 'SYS_ERR? DATAPAR?', { roles: [] }],
    ['nothing, without PAR', [], 'PAR_ERR? DATAPAR?', { without: ['pci.par'] }],
    ['nothing, without STOP#', [], ALL_BUT_SERR, { without: ['pci.stop'] }],
    ['GRST#', [refused(post), wait(300), reset('pci.grst')], ''],
    ['PRST#', [refused(post), reset('pci.rst')], 'TABT_REC? TABT_SIG?'],
    ['a write to the same offset elsewhere', [refused(post), socketWrite(0, 4, ONES)], 'TABT_REC? TABT_SIG'],
    ['a cut', [refused(post), cut()], 'PAR_ERR? SYS_ERR? MABORT? TABT_REC? TABT_SIG? DATAPAR?'],
  ])('after %s', (_, steps, expected, options = {}) => expect(flagsAfter(status, steps, options)).toBe(expected));

  cases(
    'status-flag-missing',
    [
      ['need not show a flag within six clocks', [refused(post), at(180), status(0)], ''],
      ['must after that', [refused(post), at(181), status(0)], 'fails'],
      ['counts slow clocks', [{ ...refused(post), length: 120 }, at(420), status(0)], ''],
      ['may take 240 ns for a bad address', [badAddress(post), at(240), status(0)], ''],
      ['but no longer', [badAddress(post), at(241), status(0)], 'fails'],
    ],
    WATCHED,
  );

  const fresh = (ns) => [cut(0), at(0), upload, at(ns), CLEARED[0], status(FLAGS.MABORT)];
  cases(
    'status-flag-missing',
    [
      ['may show what happened just before the capture', fresh(180), ''],
      ['but not for long', fresh(181), 'status-flag-without-cause fails'],
      ['may show PERR# after a quick clearing', [pulse('pci.perr', 0), at(210), CLEARED[0], status(FLAGS.PAR_ERR)], ''],
    ],
    WATCHED,
  );

  it.each([
    ['the target abort of the memory-write 0x20000000 on PCI at 10 µs', [refused(post)]],
    ['the target abort of the memory-write 0x00100000 on PCI at 10.16 µs', [card(upload), refused(upload)]],
    ['the master abort of the memory-write 0x00100000 on PCI at 10.16 µs', [card(upload), nobody(upload)]],
    ['the bad parity in the memory-write 0x20000000 on PCI at 10 µs', [spoiled(post)]],
    ['the bad address parity of the memory-write 0x20000000 on PCI at 10 µs', [badAddress(post)]],
    [
      'the parity error reported for the memory-write 0x00100000 on PCI at 10.16 µs',
      [written, pulse('pci.perr', 260)],
      RESPONDING,
    ],
    [
      'SERR# for CSERR# at 10 µs',
      [pulse('cardbus-a.serr', 0), pulse('pci.serr', 100)],
      { command: 7 | SERR_EN, control: CSERREN },
    ],
  ])('misses a flag for %s', (why, steps, options = {}) => {
    expect(finding([steps, wait(300), status(0)], { ...WATCHED, ...options }).notes).toEqual([
      `it should have been set by ${why}`,
    ]);
  });
});

describe('the secondary status register', () => {
  const cserr = pulse('cardbus-a.serr', 2000);
  const special = byBridge(nobody({ command: 'special-cycle', address: 0, data: [1] }));
  const NO_CONTROL = { control: undefined };
  it.each([
    ['plain traffic', [post, card(post), refused(upload)], ''],
    ['a master abort of its write', [post, card(nobody(post))], 'MABORT'],
    ['a master abort of its read', [retry(fetch), card(nobody(fetch))], 'MABORT'],
    ['a special cycle', [special], 'MABORT?'],
    ['its target abort of the card', [card(refused(upload))], 'TABT_REC? TABT_SIG'],
    ['an abort on the other socket', [{ ...nobody(post), bus: 'cardbus-b' }], ''],
    ['a configuration read of device 1', [config(0x02_0801, ONES)], 'MABORT?'],
    ['one for another bus', [config(0x05_0801, ONES)], ''],
    ['a read of an empty socket', [seated(false), read(WINDOW, [ONES])], 'MABORT?'],
    [
      'CPERR# for its write',
      [post, card(post), pulse('cardbus-a.perr', 260)],
      'PAR_ERR? DATAPAR',
      { control: CPERREN },
    ],
    ['the same without CPERREN', [post, card(post), pulse('cardbus-a.perr', 260)], 'PAR_ERR?'],
    ['CSERR#', cserr, 'SYS_ERR'],
    ['CSERR# of a card in reset', cserr, 'SYS_ERR?', { control: 0x40 }],
    ['CSERR# of a card that may be', cserr, 'SYS_ERR?', NO_CONTROL],
    ['CSERR# with CRST# high', [level('cardbus-a.rst', false), cserr], 'SYS_ERR', NO_CONTROL],
    ['CSERR# of a removed card', [seated(false), cserr], 'SYS_ERR?'],
    ['CSERR# with Vcc on', [socketWrite(0, 0x10, 0x30), cserr], 'SYS_ERR'],
    ['CSERR# falling with Vcc', [socketWrite(0, 0x10, 0), cserr], 'SYS_ERR?'],
    ['a first sight of CSERR# low', [level('cardbus-a.serr', true)], 'SYS_ERR?'],
    ['a rise of CSERR#', [line('cardbus-a.serr', false)], 'SYS_ERR?'],
    ['a loss of CSERR#', [line('cardbus-a.serr', true, { unknown: 'undefined' })], 'SYS_ERR?'],
    ['CSERR# and a quick clearing', [cserr, wait(1500), CLEARED[1]], 'SYS_ERR?'],
  ])('after %s', (_, steps, expected, options = {}) =>
    expect(flagsAfter(secondaryStatus, steps, options)).toBe(expected),
  );
});

describe('a retry flag', () => {
  const [PCI, CARD_A, CARD_B] = [0x02, 0x08, 0x20];
  const clear = configWrite(0, 0x90, 0xea, 1);
  const shows = (flag) => configRead(0, 0x90, 0xc0 | flag, 1);
  /** What was retried before the capture has expired. */
  const later = (...steps) => [wait(2e6), clear, steps];
  cases('status-flag-without-cause', [
    ['may be set by a retry from before the capture', [clear, shows(PCI)], ''],
    ['stays clear', later(upload, shows(0)), 'passes ×2'],
    ['is set without a retry', later(shows(PCI)), 'fails, passes'],
    ['may be set after one on PCI', later(retry(download), shows(PCI)), 'passes'],
    ['or after a broken handshake', later(blur, shows(PCI)), 'passes'],
    ['may be set after one on its CardBus', later(card(retry(download)), shows(CARD_A)), 'passes'],
    ['may be set again within 2 ms', later(retry(download), wait(1.9e6), clear, shows(PCI)), 'passes'],
    ['but not later', later(retry(download), wait(2e6), clear, shows(PCI)), 'fails, passes'],
    ['may be set by a bus that is not captured', later(shows(CARD_B)), 'passes ×2'],
    ['or not wholly', later(shows(CARD_A)), 'passes', { without: ['cardbus-a.stop'] }],
  ]);
});
