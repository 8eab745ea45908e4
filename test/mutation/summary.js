import { relative } from 'node:path';

const ALIVE = ['Survived', 'NoCoverage'];

/** One line for each mutant that no test noticed. */
export function survivors(mutants) {
  return mutants
    .filter(({ status }) => ALIVE.includes(status))
    .map(({ fileName, location: { start }, status, replacement }) => {
      const place = `${relative('.', fileName)}:${start.line}:${start.column}`;
      return `${place} ${status === 'Survived' ? 'survived' : 'not reached'}: ${replacement.replace(/\s+/g, ' ')}`;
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
