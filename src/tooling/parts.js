/** It runs before the rest is loaded. */
const START = /src\/check\/threads\/start\.ts$/;

/** What every check of a VCD file needs is one part, since each file that is loaded costs time. */
const CORE = /src\/(?:cli\/run|cli\/commands\/check|capture\/vcd\/vcd)\.ts$/;

/**
 * What the core imports but most checks never use. Each is a part, with all that only it needs, and runs on first use.
 * So no module of the core may use one of these while it is being loaded.
 */
const LATE = {
  pccard: /(?:src\/buses\/pccard\/monitor\.ts|rules\/pccard\.yaml)$/,
  irqser: /(?:src\/buses\/irqser\/monitor\.ts|rules\/irqser\.yaml)$/,
  p2c: /(?:src\/buses\/p2c\/monitor\.ts|rules\/p2c\.yaml)$/,
  serial: /(?:src\/buses\/serial\/monitor\.ts|rules\/serial\.yaml)$/,
  electrical: /src\/buses\/electrical\/monitor\.ts$/,
  socket: /src\/buses\/socket\/multiplexer\.ts$/,
  model: /(?:src\/model\/(?:pci1520|multifunction|config\/space)\.ts|rules\/model\/\w+\.yaml)$/,
  reports: /src\/report\/(?:html\/document|junit)\.ts$/,
};

/**
 * @param {Map<string, readonly string[]>} imports of each module
 * @returns {Map<string, string>} each module's part, unless the bundler may choose
 */
function assignParts(imports) {
  /** @param {RegExp} pattern */
  const matching = (pattern) => [...imports.keys()].filter((id) => pattern.test(id.replaceAll('\\', '/')));
  const late = new Set(Object.values(LATE).flatMap(matching));
  /** @param {RegExp} pattern */
  const neededBy = (pattern) => {
    const needed = new Set(matching(pattern));
    if (needed.size === 0) throw new Error(`No module matches ${pattern}; update src/tooling/parts.js.`);
    for (const id of needed) for (const next of imports.get(id) ?? []) if (!late.has(next)) needed.add(next);
    return needed;
  };
  const parts = new Map();
  for (const [name, pattern] of Object.entries(LATE)) {
    for (const id of neededBy(pattern)) parts.set(id, parts.has(id) ? 'core' : `late-${name}`);
  }
  for (const id of neededBy(CORE)) parts.set(id, 'core');
  for (const id of neededBy(START)) parts.set(id, 'start');
  return parts;
}

/** Divides the command into parts. `partOf` answers once `planner` has seen the build. */
export function planParts() {
  /** @type {Map<string, string>} */
  let parts = new Map();
  /** @type {import('rolldown').Plugin} */
  const planner = {
    name: 'planner',
    buildEnd() {
      parts = assignParts(
        new Map([...this.getModuleIds()].map((id) => [id, this.getModuleInfo(id)?.importedIds ?? []])),
      );
    },
  };
  return { planner, partOf: (/** @type {string} */ id) => parts.get(id) };
}
