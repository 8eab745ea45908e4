const bus = (folder, tests = []) => ({
  // Wording for listings is no rule.
  sources: [`src/buses/${folder}/**/*.ts`, '!src/buses/*/describe.ts'],
  tests: [`test/buses/${folder}/**/*.test.ts`, `test/matrix/${folder}.test.ts`, ...tests],
});

/** Each area's source files, and the quick tests that bear on them. */
export const AREAS = {
  timing: {
    sources: ['src/check/{timing,tally,family-judge}.ts'],
    tests: ['test/check/{timing,timing.edges}.test.ts'],
  },
  pci: bus('pci', ['test/buses/cardbus/*.test.ts', 'test/check/{gaps,undersampled}.test.ts']),
  serial: bus('serial'),
  p2c: bus('p2c'),
  irqser: bus('irqser'),
  pccard: bus('pccard'),
  socket: bus('socket'),
  sideband: bus('sideband'),
  electrical: bus('electrical'),
  model: { sources: ['src/model/**/*.ts'], tests: ['test/model/**/*.test.ts', 'test/matrix/model.test.ts'] },
};
