import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatCis } from '../../../../src/report/cis.js';
import { cardsIn, networkCard, readsOf, twoFunctions } from './images.js';

it('survives any damage, shows only true bytes, and explains a chain that it could not finish', () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 6, 0x11, 0x13, 0x1b, 0x22, 0xff));
  const card = fc.oneof(
    fc.constantFrom(networkCard(), twoFunctions(1), twoFunctions(2)),
    fc.array(byte, { minLength: 1, size: 'medium' }),
  );
  const edits = fc.array(fc.tuple(fc.nat(95), fc.option(byte, { nil: undefined })), { maxLength: 6 });
  const holds = (original, changes) => {
    const bytes = [...original];
    for (const [index, value] of changes) bytes[index % bytes.length] = value;
    for (const cis of cardsIn(readsOf(bytes).filter(([, , value]) => value !== undefined))) {
      for (const { offset, body, length } of cis.tuples) {
        const truth = Array.from(
          { length: length ?? 0 },
          (_, at) => bytes[offset + 2 + at]?.toString(16).padStart(2, '0') ?? 'xx',
        );
        expect(body).toBe(truth.join(' '));
      }
      expect(cis.complete || cis.remarks.length > 0 || cis.tuples.some(({ body }) => body.includes('xx'))).toBe(true);
      expect(formatCis({ ...cis, file: 'f', socket: 'a' })).not.toMatch(/undefined|NaN|\[object|[^\P{Cc}\n]/u);
    }
  };
  fc.assert(fc.property(card, edits, holds), { numRuns: 1000 });
});
