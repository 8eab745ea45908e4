import { readFileSync } from 'node:fs';
import { relative } from 'node:path';

const ALIVE = ['Survived', 'NoCoverage'];

const SHOWN_CHARACTERS = 70;

const shortened = (code) => code.replace(/\s+/g, ' ').slice(0, SHOWN_CHARACTERS);

function original({ fileName, location: { start, end } }) {
  const lines = readFileSync(fileName, 'utf8')
    .split('\n')
    .slice(start.line - 1, end.line);
  lines.push(lines.pop().slice(0, end.column - 1));
  return lines.join(' ').slice(start.column - 1);
}

/** One line for each mutant that no test noticed. */
export function survivors(mutants) {
  return mutants
    .filter(({ status }) => ALIVE.includes(status))
    .map((mutant) => {
      const { fileName, location, status, replacement } = mutant;
      const place = `${relative('.', fileName)}:${location.start.line}`;
      return `${place}${status === 'Survived' ? '' : ' (not reached)'} ${shortened(original(mutant))} → ${shortened(replacement)}`;
    })
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

/** Only a failed test or a counted endless loop is a kill: a timeout by the clock may be the machine's doing. */
export function summary(name, mutants) {
  const count = (holds) => mutants.filter(holds).length;
  const killed = count(({ status, statusReason }) => status === 'Killed' || (status === 'Timeout' && statusReason));
  const alive = count(({ status }) => ALIVE.includes(status));
  const score = mutants.length === 0 ? 'no score' : `${((100 * killed) / mutants.length).toFixed(1)}%`;
  const undecided = mutants.length - killed - alive;
  return `${name}: ${killed} of ${mutants.length} killed (${score}), ${alive} alive, ${undecided} timed out or crashed`;
}
