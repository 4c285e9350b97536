/** A mistake or a warning, at the place in a page where it can be mended. Lines and columns count from 1. */
export interface Problem {
  file: string;
  line: number;
  column: number;
  severity: 'error' | 'warning';
  code: string;
  message: string;
}

export const isError = (problem: Problem) => problem.severity === 'error';

export const counted = (count: number, noun: string) =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
