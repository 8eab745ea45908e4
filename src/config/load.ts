import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { mistakesIn } from '../check/custom/mistakes.js';
import type { CustomRule } from '../check/custom/schema.js';
import { CONFIG_VERSION, type Config, type ConfigLayer } from './config.js';
import { type Path, YamlFile } from './document.js';
import { validated } from './issues.js';
import { checkNames } from './names.js';
import { PRESETS } from './presets.js';
import { configuration, type Section } from './schema.js';
import { listOf, optionsOf, patternAt } from './section.js';
import { readText } from './text.js';
import { choices } from './values.js';

/** Before anything else, since a newer file's other keys may mean nothing here. */
function checkVersion(file: YamlFile): void {
  const { data } = file;
  if (typeof data !== 'object' || data === null || Array.isArray(data)) {
    file.refuse(
      [],
      'it holds no settings',
      `Begin it with "version: ${CONFIG_VERSION}", or let "buslint init" write one.`,
    );
  }
  if ('version' in data && typeof data.version === 'number' && data.version >= CONFIG_VERSION + 1) {
    file.refuse(
      ['version'],
      `version ${data.version} is newer than this buslint reads (${CONFIG_VERSION})`,
      'Update buslint.',
    );
  }
}

class Loader {
  private readonly layers: ConfigLayer[] = [];
  private readonly inputs: string[] = [];
  private readonly sections: [file: YamlFile, path: Path, section: Section][] = [];
  private readonly customRules = new Map<string, { rule: CustomRule; place: string }>();
  /** Files by their real paths. Those that are open are waiting for what they extend. */
  private readonly open = new Map<string, string>();
  private readonly done = new Set<string>();

  async read(name: string): Promise<void> {
    const file = new YamlFile(name, await readText(name));
    checkVersion(file);
    const written = validated(file, configuration);
    const { $schema, version, extends: bases, maxWarnings, customRules, overrides = [], ...section } = written;
    // A pipe has no real path.
    const real = statSync(name).isFile() ? realpathSync(name) : name;
    this.inputs.push(resolve(name));
    this.open.set(real, name);
    for (const [index, base] of listOf(bases).entries()) await this.extend(file, ['extends', index], base);
    this.open.delete(real);
    this.done.add(real);
    for (const [index, rule] of (customRules ?? []).entries()) this.define(file, ['customRules', index], rule);
    this.layers.push({ options: { maxWarnings, customRules } });
    this.add(file, [], section);
    for (const [index, { files, extends: presets, ...changes }] of overrides.entries()) {
      const path = ['overrides', index];
      const patterns = listOf(files).map((pattern, item) => patternAt(file, [...path, 'files', item], pattern));
      for (const preset of listOf(presets)) this.layers.push({ files: patterns, options: PRESETS.get(preset) ?? {} });
      this.add(file, path, changes, patterns);
    }
  }

  /** Names are checked last, since one file may name a rule that another defines. */
  finish(): Config {
    const customRules = [...this.customRules.values()].map(({ rule }) => rule);
    for (const [file, path, section] of this.sections) checkNames(file, path, section, customRules);
    return { layers: this.layers, inputs: this.inputs };
  }

  private add(file: YamlFile, path: Path, section: Section, files?: readonly string[]): void {
    const options = optionsOf(file, path, section);
    if (typeof options.initialState === 'string') this.inputs.push(options.initialState);
    this.layers.push({ files, options });
    this.sections.push([file, path, section]);
  }

  private define(file: YamlFile, path: Path, rule: CustomRule): void {
    const [mistake] = mistakesIn(rule);
    if (mistake) file.refuse([...path, ...mistake.path], mistake.cause, mistake.remedy);
    const first = this.customRules.get(rule.name);
    if (first) file.refuse([...path, 'name'], `custom/${rule.name} is already defined (${first.place})`, 'Rename one.');
    this.customRules.set(rule.name, { rule, place: file.placeOf(path) });
  }

  private async extend(file: YamlFile, path: Path, base: string): Promise<void> {
    const preset = PRESETS.get(base);
    if (preset) {
      this.layers.push({ options: preset });
      return;
    }
    if (!/[./\\]/.test(base)) {
      file.refuse(
        path,
        `there is no preset ${base}`,
        `${choices(base, [...PRESETS.keys()])} For a file, write ./${base}.`,
      );
    }
    const name = isAbsolute(base) ? base : join(dirname(file.name), base);
    if (!existsSync(name) || !statSync(name).isFile()) {
      file.refuse(path, `there is no file ${base}`, 'Give its path from this file.');
    }
    const real = realpathSync(name);
    if (this.open.has(real)) {
      const circle = [...this.open.values()].slice([...this.open.keys()].indexOf(real));
      file.refuse(path, `these files extend each other: ${[...circle, name].join(' → ')}`, 'Remove one link.');
    }
    // A file that is reached twice counts once, or its waivers and rules would be doubled.
    if (!this.done.has(real)) await this.read(name);
  }
}

export async function load(path: string): Promise<Config> {
  const loader = new Loader();
  await loader.read(path);
  return structuredClone(loader.finish());
}
