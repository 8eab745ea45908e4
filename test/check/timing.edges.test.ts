import { describe, expect, test } from 'vitest';
import { FamilyJudge } from '../../src/check/family-judge.js';
import { RuleSettings } from '../../src/check/rule-settings.js';

const SETUP = { from: 'change', to: 'edge', min: '10 ns', says: '{signal} led by {measured}, under {limit}' };
const DELAY = { from: 'change', to: 'edge', max: '10 ns', says: 'late' };
const PERIOD = { from: 'edge', to: 'edge', min: '10 ns', says: 'period {measured}' };

/** One rule before the judge, with a tick of 1 ns. */
function trial(definition, { uncertainty = 0, histograms = false, level = 'error' } = {}) {
  const heard = [];
  const judge = new FamilyJudge(
    {
      bus: 'bus',
      rules: [{ id: 'family/rule', severity: 'warning', ...definition }],
      probes: { captured: () => 0, hasAll: () => false, label: (role) => role },
      signalAt: (wire) => `wire${wire}`,
    },
    {
      settings: Object.assign(new RuleSettings({}), { level: () => level }),
      board: {},
      clockwork: { axis: { base: 'time', ns: 1, per: 1 }, uncertainty, histograms },
      sink: (_, time, message, evidence) => heard.push({ time, message, ...evidence }),
    },
  );
  const [change, edge] = [judge.moment('change'), judge.moment('edge')];
  const result = () => judge.results()[0];
  let now = 0;
  const measure = (...lengths) => {
    for (const length of lengths) {
      if (definition.from === 'change') change.at(now);
      else if (now === 0) edge.at(0);
      now += length;
      edge.at(now);
    }
    return result();
  };
  return { judge, rule: judge.rule('rule'), change, edge, heard, result, measure };
}

const IDENTITY = { id: 'family/rule', bus: 'bus', severity: 'error' };
const NOTHING = { checks: 0, failures: 0, undecided: 0 };

describe('a tally', () => {
  test('goes from unexercised to failed, and a pass never hides a doubt', () => {
    const { rule, result } = trial({});
    expect(result()).toStrictEqual({ ...IDENTITY, ...NOTHING, status: 'unexercised' });
    rule.pass(3);
    expect(result()).toStrictEqual({ ...IDENTITY, ...NOTHING, status: 'passed', checks: 3 });
    rule.doubt();
    const reason = 'the capture could not decide 1 of 4 checks';
    expect(result()).toMatchObject({ status: 'inconclusive', checks: 4, undecided: 1, reason });
    rule.fail(7, 'wrong');
    expect(result()).toStrictEqual({ ...IDENTITY, status: 'failed', checks: 5, failures: 1, undecided: 1 });
  });

  test('passes on 100 failures, or all of them once a waiver may apply', () => {
    const { rule, heard } = trial({});
    for (let time = 0; time < 102; time++) rule.fail(time, 'wrong');
    expect(heard).toHaveLength(100);
    rule.suspendFailure();
    rule.fail(102, 'wrong');
    expect([heard.length, rule.failures]).toEqual([101, 102]);
  });

  test('counts a waived failure as a failed check', () => {
    const { rule, result } = trial({});
    rule.waived = 2;
    expect(result()).toStrictEqual({ ...IDENTITY, ...NOTHING, status: 'failed', checks: 2, waived: 2 });
  });

  test('is void and deaf once withdrawn', () => {
    const { judge, measure, heard } = trial({ ...SETUP });
    measure(20);
    judge.withdraw('aliased');
    expect(measure(1)).toStrictEqual({ ...IDENTITY, ...NOTHING, status: 'skipped', reason: 'aliased' });
    expect(heard).toEqual([]);
  });
});

describe('the judge', () => {
  test('keeps the severity of a rule that is off, and does not time it', () => {
    const { result, change, edge } = trial(SETUP, { level: 'off' });
    expect(result()).toMatchObject({ status: 'skipped', severity: 'warning', reason: 'switched off' });
    expect([change.watched, edge.watched]).toEqual([false, false]);
  });

  test('watches both ends of an interval and no other moment', () => {
    const { judge, change, edge } = trial(SETUP);
    expect([change.watched, edge.watched, judge.moment('other').watched]).toEqual([true, true, false]);
    expect(trial(PERIOD).edge.watched).toBe(true);
  });

  test('gives a counting rule its limit, and a rule that the family lacks no voice', () => {
    const { judge, rule, heard } = trial({ max: '16 clocks' });
    expect(rule).toMatchObject({ active: true, limit: 16 });
    judge.rule('other').fail(0, 'wrong');
    expect([judge.rule('other').active, heard]).toEqual([false, []]);
  });

  test('holds an interval to the first grade until another is picked, and again after a restart', () => {
    const { judge, measure } = trial({ ...SETUP, min: { slow: '10 ns', fast: '5 ns' } });
    expect(measure(7).failures).toBe(1);
    judge.selectGrade('fast');
    judge.selectGrade('unheard-of');
    expect(measure(7)).toMatchObject({ checks: 2, failures: 1, undecided: 0, worst: 7, limit: 10 });
    judge.restart();
    expect(measure(7).failures).toBe(2);
  });

  test.each([
    ['forgetMoments', ({ judge }) => judge.forgetMoments()],
    ['restart', ({ judge }) => judge.restart()],
    ['forget', ({ change }) => change.forget()],
  ])('measures nothing across %s', (_, interrupt) => {
    const bench = trial(SETUP);
    bench.change.at(0);
    interrupt(bench);
    bench.edge.at(1);
    expect(bench.result()).toStrictEqual({ ...IDENTITY, ...NOTHING, status: 'unexercised' });
  });
});

describe('an interval', () => {
  test.each([
    [SETUP, 10, 'passed'],
    [SETUP, 9, 'unexercised'],
    [DELAY, 10, 'unexercised'],
    [DELAY, 11, 'failed'],
  ])('that began unseen proves only what a longer one would (%#)', (definition, length, status) => {
    const { change, edge, result } = trial(definition);
    change.by(0);
    edge.at(length);
    expect(result().status).toBe(status);
  });

  test('uses up its start, and is undecided if its end cannot be placed', () => {
    const { measure, edge, result } = trial(SETUP, { uncertainty: 2 });
    measure(20);
    edge.at(30);
    edge.doubt();
    expect(result().reason).toBe('a resolution of 2 ns cannot decide 1 of 2 checks');
  });

  test('reports its first worst margin, and a histogram only on request', () => {
    const passed = { ...IDENTITY, ...NOTHING, status: 'passed', checks: 3, worst: 12, limit: 10 };
    expect(trial(SETUP).measure(15, 12, 15)).toStrictEqual(passed);
    expect(trial(SETUP, { histograms: true }).measure(15, 12, 15).histogram.flat()).toEqual([12, 1, 15, 2]);
    expect(trial(DELAY).measure(3, 8, 5).worst).toBe(8);
  });

  test('names the wire that closed it, or else the wire that opened it', () => {
    const { change, edge, heard } = trial(SETUP);
    for (const [opener, closer] of [[1, 2], [1], []]) {
      change.at(0, opener);
      edge.at(4, closer);
    }
    const finding = { time: 4, measured: 4, limit: 10 };
    expect(heard).toEqual([
      { ...finding, message: '{wire2} led by 4 ns, under 10 ns', signals: ['wire2'] },
      { ...finding, message: '{wire1} led by 4 ns, under 10 ns', signals: ['wire1'] },
      { ...finding, message: 'a signal led by 4 ns, under 10 ns', signals: [] },
    ]);
  });

  test('words the first 100 failures, with the resolution', () => {
    const { measure, heard } = trial(DELAY, { uncertainty: 1 });
    expect(measure(...Array(101).fill(11)).failures).toBe(101);
    expect(heard.map(({ message }) => message)).toEqual(Array(100).fill('late (resolution 1 ns)'));
  });

  test('is only measured if it is a minimum of 0 in every grade', () => {
    expect(trial({ ...SETUP, min: '0 ns' }).measure(1).reason).toMatch(/^only measured/);
    expect(trial({ ...SETUP, min: { a: '0 ns', b: '1 ns' } }).measure(1).status).toBe('passed');
    expect(trial({ ...DELAY, max: '0 ns' }).measure(1).status).toBe('failed');
    expect(trial({ ...DELAY, max: '0 ns' }).measure(0).status).toBe('passed');
  });

  test('forgives the rounding of its limit, and of a time past 2^53 ticks, and no more', () => {
    expect(trial(SETUP).measure(10 - 1e-13).status).toBe('passed');
    expect(trial(SETUP).measure(10 - 1e-9).status).toBe('failed');
    expect(trial(SETUP, { uncertainty: 2 }).measure(8 + 1e-13).status).toBe('failed');
    const statusAt = (start, length) => {
      const { change, edge, result } = trial(SETUP);
      change.at(start);
      edge.at(start + length);
      return result().status;
    };
    expect([statusAt(2 ** 53, 8), statusAt(2 ** 53, 4), statusAt(2 ** 52, 9)]).toEqual(['passed', 'failed', 'failed']);
  });
});

describe('a run of short cycles', () => {
  const clock = (definition = PERIOD) => trial(definition, { uncertainty: 2.5 });

  test('fails once its shortfall reaches the resolution, and is then counted afresh', () => {
    const { measure, heard } = clock();
    expect(measure(9, 9, 9, 9, 9)).toMatchObject({ checks: 5, failures: 1, undecided: 4 });
    const message = 'period 9 ns (the mean of 3 cycles, resolution 2.5 ns)';
    expect(heard).toEqual([{ time: 27, message, measured: 9, limit: 10, signals: [] }]);
  });

  test('is ended by a long cycle, which passes and lends nothing to later ones', () => {
    expect(clock().measure(9, 9, 20, 9, 9)).toMatchObject({ checks: 5, failures: 0, undecided: 4 });
    expect(clock().measure(9, 20, 9, 9, 9).failures).toBe(1);
  });

  test('says nothing of intervals that share no edge, nor of a maximum', () => {
    expect(clock(SETUP).measure(9, 9, 9, 9)).toMatchObject({ failures: 0, undecided: 4 });
    expect(clock({ ...DELAY, from: 'edge' }).measure(9, 9, 9, 9)).toMatchObject({ failures: 0, undecided: 4 });
  });
});
