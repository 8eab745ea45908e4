import { examples } from '../buses/electrical/examples.js';

/** A rail that is past its absolute maximum is past its operating range too. */
const CONSEQUENCES = {
  'sideband/vcc-absolute-max': ['sideband/vcc-max'],
  'sideband/clamp-absolute-max': ['sideband/clamp-max'],
};

const legalBySubject = new Map(
  examples.map(({ subject, legal, options }) => [subject, () => ({ drawing: legal(), options })]),
);

export const electrical = {
  examples: examples.map(({ rule, subject, faulty, time, within, options }) => ({
    rule,
    legal: legalBySubject.get(subject),
    faulty: () => ({ drawing: faulty(), options, time, within }),
    consequences: CONSEQUENCES[rule],
  })),
};
