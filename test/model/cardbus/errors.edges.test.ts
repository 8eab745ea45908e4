import { describe, expect, it } from 'vitest';
import { configRead, configWrite } from '../driver.js';
import { badAddress, PERR_EN, pulse, quiet, RESPONDING, SERR_EN, WATCHED } from './error-lines.js';
import {
  at,
  CPERREN,
  CSERREN,
  card,
  cases,
  command,
  control,
  cut,
  finding,
  level,
  line,
  MABTMODE,
  nobody,
  post,
  retry,
  spoiled,
  upload,
  wait,
} from './play.js';

describe('the report of a bad word', () => {
  const OFF = { command: 7, setup: [quiet, command(0, 1)] };
  const bad = spoiled(post);
  const end = wait(300);
  cases(
    'perr-response',
    [
      ['comes two clocks after it', [bad, pulse('pci.perr', 100)], 'passes'],
      ['may come a quarter of a clock late', [bad, pulse('pci.perr', 127)], 'passes'],
      ['but no later', [bad, pulse('pci.perr', 128)], 'fails'],
      ['is over too soon', [bad, pulse('pci.perr', 74), end], 'fails'],
      ['is missed when the capture ends', [bad, cut(200)], 'fails'],
      ['may still come then', [bad, cut(100), end], ''],
      ['is not owed after a reset', [line('pci.rst', true), bad, at(200), line('pci.rst', false), end], ''],
      ['comes on CardBus', [card(spoiled(upload)), pulse('cardbus-a.perr', 100)], 'passes'],
      [
        'comes on CardBus B',
        [level('cardbus-b.perr', false), card(spoiled(upload)), pulse('cardbus-b.perr', 200)],
        'passes',
        { socket: 1, roles: ['cardbus-b.perr'], setup: [control(CPERREN)] },
      ],
      ['is not given on the other bus', [card(spoiled(upload)), pulse('pci.perr', 100)], 'fails'],
      ['stays away without PERR_EN', [bad, end], 'passes', OFF],
      ['comes without it', [bad, pulse('pci.perr', 100)], 'fails', OFF],
      ["is free with the other function's PERR_EN", [command(PERR_EN, 1), bad, end], '', OFF],
      ['is free if PERR_EN is unknown', [spoiled(configWrite(0, 0x3c, 0, 1)), end], '', { ...OFF, command: undefined }],
    ],
    { ...WATCHED, ...RESPONDING },
  );

  it('is reported with its cause', () => {
    expect(finding([bad, end], { ...WATCHED, ...RESPONDING })).toEqual({
      rule: 'perr-response',
      time: 105,
      message: 'the PCI1520 did not assert {perr} for a word with bad parity that it received on PCI',
      bus: 'pci',
      signals: ['pci.clk', 'pci.perr'],
      notes: [
        'the cause is the bad parity in the memory-write 0x20000000 on PCI at 10 µs',
        'Command (04h) PERR_EN (bit 6) is 1',
      ],
    });
    expect(finding([card(spoiled(upload)), pulse('cardbus-a.perr', 100)], WATCHED).message).toBe(
      'the PCI1520 asserted {perr} for a word with bad parity that it received on CardBus A, although parity response is off',
    );
  });
});

describe('SERR#', () => {
  const cserr = pulse('cardbus-a.serr', 1000);
  const end = wait(3000);
  const meanwhile = (step) => [cserr, step, end];
  const before = (step) => [step, cserr, end];
  const lost = [post, card(nobody(post)), end];
  const badData = [card(spoiled(upload)), pulse('cardbus-a.perr', 100), end];
  const dataParity = (bit) => ({ control: CPERREN, setup: [quiet, configWrite(0, 0x80, 0x60 | (bit << 4), 1)] });
  const ENABLED = { ...WATCHED, command: 7 | SERR_EN, control: CSERREN };
  const LOUD = { control: MABTMODE };
  cases(
    'serr-response',
    [
      ['follows CSERR# within 2 µs', [cserr, pulse('pci.serr', 3000)], 'passes'],
      ['but no later', [cserr, pulse('pci.serr', 3001)], 'fails'],
      [
        'follows CSERR# of socket B',
        [level('cardbus-b.rst', false), pulse('cardbus-b.serr', 1000), end],
        'fails',
        { socket: 1, control: undefined, setup: [quiet, configWrite(0, 0x3e, CSERREN, 1)] },
      ],
      ['needs SERR_EN', [cserr, end], '', { command: 7 }],
      ['needs CSERREN', [cserr, end], '', { control: 0 }],
      ['is not owed under SUSPEND#', before(line('sideband.suspend', true)), ''],
      ['is not owed without a clock', before(line('pci.clk', false)), ''],
      ['is owed with one', before(line('pci.clk', true)), 'fails'],
      ['is not owed in D1', [configWrite(0, 0xa4, 1, 1), command(7 | SERR_EN | PERR_EN), badAddress(post), end], ''],
      ['is let off when the clock stops', meanwhile(line('pci.clk', false)), ''],
      ['is let off by SUSPEND#', meanwhile(line('sideband.suspend', true)), ''],
      ['is let off by a card reset', meanwhile(line('cardbus-a.rst', true)), ''],
      ['is let off by a write to the command register', meanwhile(command(7)), ''],
      ['or to bridge control', meanwhile(control(0)), ''],
      ['but not by a read', meanwhile(configRead(0, 0x04, 7 | SERR_EN, 2)), 'fails'],
      ['nor by another write', meanwhile(configWrite(0, 0x0c, 8, 1)), 'fails'],
      ['follows a posted write that nobody took', lost, 'fails', LOUD],
      ['upstream too', [card(upload), nobody(upload), end], 'fails', LOUD],
      ['but needs MABTMODE', lost, ''],
      ['does not follow one that was taken', [post, card(post), end], '', LOUD],
      ['nor one whose master is still there', [retry(post), card(nobody(post)), end], '', LOUD],
      ["nor one that may be the card's", [upload, card(nobody(upload)), end], '', { ...LOUD, base1: undefined }],
      ['follows a bad word from the card with CB_DPAR', badData, 'fails', dataParity(1)],
      ['but not without', badData, '', dataParity(0)],
      ['follows a bad address with PERR_EN', [badAddress(post), end], 'fails', { command: 7 | SERR_EN | PERR_EN }],
      ['but not without PERR_EN', [badAddress(post), end], ''],
    ],
    ENABLED,
  );

  it('is reported with its cause and its enables', () => {
    expect(finding(lost, { ...ENABLED, ...LOUD })).toEqual({
      rule: 'serr-response',
      time: 160,
      message:
        'the PCI1520 did not assert {serr} for the master abort of the memory-write 0x20000000 on CardBus A at 10.16 µs',
      bus: 'pci',
      signals: ['pci.clk', 'pci.serr'],
      notes: ['Command (04h) SERR_EN (bit 8) is 1', 'Bridge control (3Eh) MABTMODE (bit 5) is 1'],
    });
  });
});
