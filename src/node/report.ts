import { counted, isError, type Problem } from '../common/problem.ts';

/** A failure that the user can mend. Its message names the cause and the remedy, so it needs no stack. */
export class BuildError extends Error {}

/** Where progress and warnings go. */
export interface Log {
  info(line: string): void;
  warn(line: string): void;
}

export const describeProblem = ({ file, line, column, severity, message }: Problem) =>
  `${file}:${line}:${column}: ${severity}: ${message}`;

/** Logs the warnings, and throws all the mistakes as one error. */
export function stopOnMistakes(problems: Problem[], log: Log): void {
  const mistakes = problems.filter(isError);
  for (const problem of problems) if (!isError(problem)) log.warn(describeProblem(problem));
  if (mistakes.length === 0) return;
  throw new BuildError(
    [...mistakes.map(describeProblem), `${counted(mistakes.length, 'mistake')}.`].join('\n'),
  );
}
