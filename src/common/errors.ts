export interface Problem {
  /** The file at fault, if there is one. */
  readonly file?: string;
  /** Where in it: `line 31`, `offset 4096`, or the option's name. */
  readonly place?: string;
  readonly cause: string;
  readonly remedy: string;
}

/** The job cannot be done because of what the user supplied. The command prints it and exits with status 2. */
export class InputError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    const where = [problem.file, problem.place].filter(Boolean).join(', ');
    super(`${where ? `${where}: ` : ''}${problem.cause}. ${problem.remedy}`);
    this.name = 'InputError';
    this.problem = problem;
  }
}

/** Receives something that the user should know about the input, but that is no finding. */
export type Remark = (text: string) => void;

const MOST_REMARKS = 200;

/** Drops repeats, and says nothing more once there have been too many. */
export function sayingOnce(remark: Remark): Remark {
  const said = new Set<string>();
  return (text) => {
    if (said.has(text) || said.size > MOST_REMARKS) return;
    said.add(text);
    remark(said.size > MOST_REMARKS ? 'further remarks are left out' : text);
  };
}
