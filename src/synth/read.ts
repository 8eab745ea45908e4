import { InputError } from '../common/errors.js';
import { type Path, YamlFile } from '../config/document.js';
import { validated } from '../config/issues.js';
import { readText } from '../config/text.js';
import { mistakesIn } from './schema/mistakes.js';
import { SCENARIO_VERSION, scenario as schema, type ValidScenario } from './schema/scenario.js';
import type { ScenarioInput } from './synthesize.js';

const MOST_CHARACTERS = 1 << 20;
const MOST_VALUES = 500_000;
const DEEPEST = 32;

/** A scenario that a program built. It has no lines, so a mistake is placed by its keys. */
class PlainData extends YamlFile {
  constructor(override readonly data: unknown) {
    super('scenario', '');
  }

  override refuse(path: Path, cause: string, remedy: string): never {
    const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`));
    throw new InputError({ place: `scenario${steps.join('')}`, cause, remedy });
  }
}

async function textOf(path: string): Promise<string> {
  try {
    return await readText(path);
  } catch (error) {
    if (!(error instanceof InputError) || error.problem.place) throw error;
    const cause = error.problem.cause.replace('configuration', 'scenario');
    throw new InputError({ file: path, cause, remedy: 'Name a scenario in YAML, such as traces/pci-clean.yaml.' });
  }
}

async function open(input: ScenarioInput): Promise<YamlFile> {
  if (typeof input === 'string') return new YamlFile(input, await textOf(input));
  if (typeof input !== 'object' || input === null) return new PlainData(input);
  if (!('content' in input)) return new PlainData({ version: SCENARIO_VERSION, ...input });
  const { name, content } = input;
  if (content.length <= MOST_CHARACTERS) return new YamlFile(name, content);
  throw new InputError({ file: name, cause: 'at over 1 MB, this is no scenario', remedy: 'Give a shorter one.' });
}

/** Before anything else, since a newer file's other keys may mean nothing here. */
function checkVersion(file: YamlFile): void {
  const { data } = file;
  if (typeof data !== 'object' || data === null || Array.isArray(data)) {
    file.refuse([], 'it holds no scenario', `Write "version: ${SCENARIO_VERSION}", and then a bus with its steps.`);
  }
  if ('version' in data && typeof data.version === 'number' && data.version >= SCENARIO_VERSION + 1) {
    const cause = `version ${data.version} is newer than this buslint reads (${SCENARIO_VERSION})`;
    file.refuse(['version'], cause, 'Update buslint.');
  }
}

/** Aliases can make much of a short file. */
function checkBulk(file: YamlFile): void {
  let values = 0;
  const visit = (value: unknown, path: Path): void => {
    if (++values > MOST_VALUES) file.refuse(path, 'by here it holds over 500,000 values', 'Split the scenario.');
    if (typeof value !== 'object' || value === null) return;
    if (path.length > DEEPEST) file.refuse(path, 'it is nested too deeply', 'Use fewer levels.');
    for (const [key, inner] of Object.entries(value)) visit(inner, [...path, Array.isArray(value) ? Number(key) : key]);
  };
  visit(file.data, []);
}

/** A valid scenario, and the file with which a later complaint finds its line. */
export async function readScenario(input: ScenarioInput): Promise<{ file: YamlFile; scenario: ValidScenario }> {
  const file = await open(input);
  checkVersion(file);
  checkBulk(file);
  const scenario = validated(file, schema);
  for (const mistake of mistakesIn(scenario)) file.refuse(...mistake);
  return { file, scenario };
}
