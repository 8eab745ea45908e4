import { InputError } from '../common/errors.js';
import type { Path, YamlFile } from '../config/document.js';
import { MOST_EDGES, TooLarge, withinBudget } from './budget.js';
import { type DrawnScenario, drawScenario, type Scenario } from './scenario.js';
import { boardSteps } from './schema/mistakes.js';

/** A copy whose lists of steps tell which step is taken from them, so that the drawers need know nothing of lines. */
function watched<T>(value: T, path: Path, taken: (path: Path) => void): T {
  if (typeof value !== 'object' || value === null) return value;
  if (!Array.isArray(value)) {
    const entries = Object.entries(value).map(([key, inner]) => [key, watched(inner, [...path, key], taken)]);
    return Object.fromEntries(entries);
  }
  const items = value.map((item, index) => watched(item, [...path, index], taken));
  if (path.at(-1) !== 'steps' && path.at(-1) !== 'transfers') return items as T;
  return new Proxy(items, {
    get(target, key) {
      if (typeof key === 'string' && /^\d/.test(key)) taken([...path, Number(key)]);
      return Reflect.get(target, key);
    },
  }) as T;
}

/** A chip's fault is known to have missed its chance only at the end, far from its own step. */
function unusedFault({ board }: Scenario, cause: string): Path | undefined {
  return [...boardSteps(board?.steps ?? [])].findLast(
    ({ step }) => 'fault' in step && cause.includes(` ${step.fault} never`),
  )?.path;
}

/** Draws a valid scenario, and puts whatever cannot be drawn on the line of its step. */
export function drawFile(file: YamlFile, scenario: Scenario): DrawnScenario {
  let step: Path = [];
  const followed = watched(scenario, [], (path) => {
    step = path;
  });
  try {
    return withinBudget(() => drawScenario(followed));
  } catch (error) {
    if (error instanceof TooLarge) {
      const cause = `by here the capture has over ${MOST_EDGES.toLocaleString('en')} edges`;
      file.refuse(step, cause, 'Draw less, or stop the clock during long pauses.');
    }
    if (error instanceof RangeError) file.refuse(step, error.message, 'Change the step, or leave it out.');
    if (!(error instanceof InputError)) throw error;
    const { cause, remedy } = error.problem;
    return file.refuse(unusedFault(scenario, cause) ?? step, cause, remedy);
  }
}
