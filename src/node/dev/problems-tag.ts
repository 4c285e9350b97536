import type { Problem } from '../../common/problem.ts';

/** Hands a page's problems to the overlay, as data. */
export function problemsTag(problems: Problem[]): string {
  const json = JSON.stringify(problems).replace(
    /[<\u007f-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `<script type="application/json" data-scrollstage-problems>${json}</script>`;
}
