import { expect, test } from 'vitest';
import { listRules } from '../../src/index.js';

const INTRODUCTION = `# Rule reference

\`npm run docs\` generates this page from \`rules/\`. \`buslint rules ID\` explains a rule at length, with the signals that
it needs and how well its fact is established. [Verdicts](verdicts.md) explains the severities.
`;

const cell = (text) => text.replace(/[|*_<]/g, '\\$&');

function limitOf({ min, max }) {
  const [sign, limit] = min === undefined ? ['≤', max] : ['≥', min];
  if (typeof limit !== 'object') return limit === undefined ? '' : `${sign} ${limit}`;
  return `${sign} ${Object.entries(limit)
    .map(([grade, value]) => `${value} (${grade})`)
    .join(', ')}`;
}

const rowOf = (rule) =>
  `| \`${rule.id}\` | ${rule.severity} | ${[rule.title, limitOf(rule), rule.source].map(cell).join(' | ')} |\n`;

test('docs/rules.md is what the rule files say; npm run docs writes it', async () => {
  const familyOf = ({ id }) => id.split('/')[0];
  const sections = [...new Set(listRules().map(familyOf))].map((family) => {
    const rows = listRules()
      .filter((rule) => familyOf(rule) === family)
      .map(rowOf);
    return `\n## ${family}\n\n| Rule | Severity | What must hold | Limit | Source |\n|---|---|---|---|---|\n${rows.join('')}`;
  });
  await expect(INTRODUCTION + sections.join('')).toMatchFileSnapshot('../../docs/rules.md');
});
