// Tables of pin names, and the wording of listings, are no rules.
const NO_RULES = '!src/buses/*/{signals,describe}.ts';

const bus = (folder, tests = [`test/buses/${folder}/*.edges.test.ts`]) => ({
  sources: [`src/buses/${folder}/*.ts`, NO_RULES],
  tests,
});

/** A small bus can afford all of its tests. */
const smallBus = (folder) => bus(folder, [`test/buses/${folder}/*.test.ts`, `test/matrix/${folder}.test.ts`]);

/** The tests that drive the model with records are quick. Those that draw a board are left out. */
const model = (name, sources = `facets/${name}/*`) => ({
  sources: [`src/model/${sources}.ts`],
  tests: [`test/model/${name}/*.edges.test.ts`],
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
    tests: [
      'test/buses/pci/{{arbitration,data,handshake,request}.edges,exceptions}.test.ts',
      'test/buses/cardbus/*.test.ts',
    ],
  },
  'pci-rest': {
    sources: ['src/buses/pci/*.ts', `!${PCI_RULES}`, NO_RULES],
    tests: ['test/buses/pci/{clocking,decoder,monitor,protocol,reset,timing}.edges.test.ts'],
  },
  serial: smallBus('serial'),
  p2c: smallBus('p2c'),
  irqser: smallBus('irqser'),
  pccard: bus('pccard'),
  cis: bus('pccard/cis', ['test/buses/pccard/cis/{*.edges,cis,tracker}.test.ts']),
  socket: bus('socket'),
  sideband: bus('sideband'),
  electrical: bus('electrical'),
  'model-registers': model('registers', '{config/*,exca/*,socket/*,registers/*,lspci,snapshot,initial-state,windows}'),
  'model-access': model('access', '{access/*,reset/*,facets/all,chip,facet,multifunction,pci1520,state,time,verdicts}'),
  'model-cardbus': model('cardbus'),
  'model-cards': model('cards'),
  'model-interrupts': model('interrupts'),
  'model-pccard': model('pccard'),
  'model-pins': model('pins'),
  'model-power': model('power'),
  'model-serial': model('serial'),
};
