import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { checkCapture, formatReports } from '../../src/index.js';

/** Through UTF-8, as a file would go. The parser throws on anything that is not well-formed. */
function junit(...reports) {
  const xml = formatReports(reports, 'junit');
  expect(Buffer.from(xml).toString()).toBe(xml);
  const open = [{ children: [], text: '' }];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const element = { tag: name, ...attributes, children: [], text: '' };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on('text', (text) => (open.at(-1).text += text));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return open[0].children[0];
}

const faulty = (options = {}) => checkCapture('traces/pci-faulty.vcd', options);
const casesOf = (suite) => suite.children.filter(({ tag }) => tag === 'testcase');
const outcomeOf = (root, name) => casesOf(root.children[0]).find((one) => one.name === name).children[0];

test('a suite a capture and a case a rule, with counts that add up', async () => {
  const report = await faulty({ resolution: 1 });
  const root = junit(report, await checkCapture('traces/serial-clean.vcd'));
  expect(root.children.map(({ name }) => name)).toEqual(['traces/pci-faulty.vcd', 'traces/serial-clean.vcd']);
  const [suite] = root.children;
  const skipped = report.rules.filter(({ status }) => !['passed', 'failed'].includes(status)).length;
  expect(suite).toMatchObject({
    tests: `${report.rules.length + 1}`,
    failures: '2',
    errors: '0',
    skipped: `${skipped}`,
  });
  expect(outcomeOf(root, 'pci/address-parity')).toBeUndefined();
  expect(outcomeOf(root, 'pci/data-parity')).toMatchObject({
    tag: 'failure',
    text: expect.stringContaining('in memory-read-line 0x90000040'),
  });
  expect(outcomeOf(root, 'pci/clock-period')).toMatchObject({
    tag: 'skipped',
    message: expect.stringMatching(/^inconclusive: a res/),
  });
});

test('warnings fail only over the limit', async () => {
  const rules = { 'pci/*': 'warning' };
  const within = junit(await faulty({ rules, maxWarnings: 2 }));
  expect([within.failures, outcomeOf(within, 'pci/setup').tag]).toEqual(['0', 'system-out']);
  const over = junit(await faulty({ rules, maxWarnings: 1 }));
  expect([over.failures, outcomeOf(over, 'pci/setup').message]).toEqual(['2', expect.stringContaining('limit is 1')]);
});

test('an unmet requirement is a failure, and an unreadable capture an error', async () => {
  const report = await faulty({ require: { buses: ['pci', 'serial'] } });
  expect(outcomeOf(junit(report), 'require pci')).toBeUndefined();
  expect(outcomeOf(junit(report), 'require serial')).toMatchObject({ tag: 'failure', text: report.unmet[0] });
  const root = junit({ ...report, verdict: 'error', error: 'it is empty', rules: [], requirements: undefined });
  expect([root.tests, root.errors, outcomeOf(root, 'capture').message]).toEqual(['1', '1', 'it is empty']);
});

test('names are unique with a rule on two buses and a file given twice', async () => {
  const one = await faulty();
  const report = { ...one, rules: [...one.rules, ...one.rules.map((rule) => ({ ...rule, bus: 'other' }))] };
  const root = junit(report, report);
  const names = root.children.flatMap(casesOf).map(({ classname, name }) => `${classname} ${name}`);
  expect(new Set(names).size).toBe(names.length);
  expect(outcomeOf(root, 'pci/setup on pci').text).toContain('error @');
  expect(outcomeOf(root, 'pci/setup on other').text).not.toContain('error @');
});

test('a run with no captures has one skipped case', () => {
  expect(junit()).toMatchObject({ tests: '1', failures: '0', children: [{ skipped: '1' }] });
});

const saying = (text) => {
  const rule = { id: text, bus: text, severity: 'error', checks: 2, failures: 2, undecided: 0, reason: text };
  const waveform = { from: 0, to: 2, traces: [{ label: text, width: 1, changes: [[0, '1']] }] };
  const finding = {
    rule: text,
    severity: 'error',
    bus: text,
    time: 1,
    message: text,
    context: text,
    notes: [text],
    waveform,
  };
  const report = {
    file: text,
    verdict: 'fail',
    timeBase: 'time',
    resolution: 0,
    buses: [{ bus: text, records: 0, skipped: text }],
    findings: [finding, finding],
    rules: ['failed', 'skipped', 'inconclusive'].map((status) => ({ ...rule, status })),
    remarks: [text],
    unmet: [text],
    requirements: [{ kind: 'rule', name: text, unmet: text }],
    waivers: [0, 1].map((count) => ({ rule: `${count}`, file: text, reason: text, place: text, count })),
  };
  return [report, { ...report, verdict: 'error', error: text }];
};

const awkward = [
  '\0',
  '\x1b[2J',
  '\x7f',
  '\x9b',
  '\r',
  '\n',
  '\ud800',
  '\udfff',
  '\ufffe',
  '\uffff',
  '\u202e',
  ']]>',
  '<!--',
  '&#0;',
  '"',
  "'",
  '😀',
];
const anyText = fc.string({ unit: fc.oneof(fc.constantFrom(...awkward), fc.string({ unit: 'binary', maxLength: 2 })) });

test('any text stays text, in XML and in a terminal', () => {
  const check = (text) => {
    expect(junit(...saying(text)).children).toHaveLength(3);
    for (const format of ['text', 'json', 'junit']) {
      expect(formatReports(saying(text), format).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
    }
    expect(formatReports(saying(`${text}\nFORGED`), 'text')).not.toMatch(/^FORGED/m);
  };
  fc.assert(fc.property(anyText, check), { examples: [[awkward.join('')]] });
});

test('markup and wide characters come back as they were', () => {
  const text = '<a b="c">&amp; ]]> µ😀';
  expect(outcomeOf(junit(...saying(text)), `require ${text}`)).toMatchObject({ message: text, text });
});
