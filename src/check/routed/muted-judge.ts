import type { Evidence, Judge, Moment, Rule } from '../../buses/judge.js';

/** A judge that hears nothing until `heard` says so. */
export function mutedJudge(judge: Judge, heard: () => boolean): Judge {
  const gated =
    <A extends unknown[]>(act: (...values: A) => void) =>
    (...values: A): void => {
      if (heard()) act(...values);
    };
  return {
    rule(name: string): Rule {
      const rule = judge.rule(name);
      const [pass, fail, doubt] = [rule.pass.bind(rule), rule.fail.bind(rule), rule.doubt.bind(rule)];
      return { active: rule.active, limit: rule.limit, pass: gated(pass), fail: gated(fail), doubt: gated(doubt) };
    },
    moment(name: string): Moment {
      const moment = judge.moment(name);
      return {
        watched: moment.watched,
        at: gated(moment.at.bind(moment)),
        by: gated(moment.by.bind(moment)),
        forget: gated(moment.forget.bind(moment)),
        doubt: gated(moment.doubt.bind(moment)),
      };
    },
    selectGrade: (grade: string): void => judge.selectGrade(grade),
    forgetMoments: (): void => judge.forgetMoments(),
  };
}

/** A judge for which a finding on a bus that may not exist is only a doubt. */
export function cautiousJudge(judge: Judge, mayNotExist: (bus: string) => boolean): Judge {
  const plain = mutedJudge(judge, () => true);
  return {
    ...plain,
    rule(name: string): Rule {
      const rule = plain.rule(name);
      const fail = (time: number, message: string, evidence?: Evidence): void =>
        evidence?.bus && mayNotExist(evidence.bus) ? rule.doubt() : rule.fail(time, message, evidence);
      return { ...rule, fail };
    },
  };
}
