// Tables of pin names, and the wording of listings, are no rules.
const NO_RULES = '!src/buses/*/{signals,describe}.ts';

const bus = (folder) => ({
  sources: [`src/buses/${folder}/**/*.ts`, NO_RULES],
  tests: [`test/buses/${folder}/**/*.test.ts`, `test/matrix/${folder}.test.ts`],
});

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
  serial: bus('serial'),
  p2c: bus('p2c'),
  irqser: bus('irqser'),
  pccard: { sources: ['src/buses/pccard/*.ts', NO_RULES], tests: ['test/buses/pccard/*.edges.test.ts'] },
  cis: { ...bus('pccard/cis'), tests: ['test/buses/pccard/cis/{*.edges,cis,tracker}.test.ts'] },
  socket: { ...bus('socket'), tests: ['test/buses/socket/*.edges.test.ts'] },
  sideband: { ...bus('sideband'), tests: ['test/buses/sideband/*.edges.test.ts'] },
  electrical: { ...bus('electrical'), tests: ['test/buses/electrical/*.edges.test.ts'] },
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
