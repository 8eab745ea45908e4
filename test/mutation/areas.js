// Tables of pin names, and the wording of listings, are no rules.
const NO_RULES = '!src/buses/*/{signals,describe}.ts';

const bus = (folder) => ({
  sources: [`src/buses/${folder}/**/*.ts`, NO_RULES],
  tests: [`test/buses/${folder}/**/*.test.ts`, `test/matrix/${folder}.test.ts`],
});

const PCI_RULES = 'src/buses/pci/{handshake*,request-*,parity,latency,data-check,retry,arbitration,lock}.ts';

/** Each area's source files, and the quick tests that bear on them. */
export const AREAS = {
  timing: {
    sources: ['src/check/{timing,tally,family-judge}.ts'],
    tests: ['test/check/{timing,timing.edges}.test.ts'],
  },
  'pci-rules': {
    sources: [PCI_RULES],
    tests: ['test/buses/pci/{*.edges,exceptions}.test.ts', 'test/buses/cardbus/*.test.ts'],
  },
  'pci-rest': { ...bus('pci'), sources: ['src/buses/pci/*.ts', `!${PCI_RULES}`, NO_RULES] },
  serial: bus('serial'),
  p2c: bus('p2c'),
  irqser: bus('irqser'),
  pccard: { ...bus('pccard'), sources: ['src/buses/pccard/*.ts', NO_RULES] },
  cis: bus('pccard/cis'),
  socket: bus('socket'),
  sideband: bus('sideband'),
  electrical: bus('electrical'),
  model: { sources: ['src/model/**/*.ts'], tests: ['test/model/**/*.test.ts', 'test/matrix/model.test.ts'] },
};
