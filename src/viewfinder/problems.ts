import { create } from '../common/dom.ts';
import { counted, isError, type Problem } from '../common/problem.ts';
import { createShadow } from './shadow-dom.ts';

const OVERLAY = `<section class="card problems" role="alert" tabindex="0">
  <header><h2></h2><button>Dismiss</button></header><ol></ol>
</section>`;

/** Shows over the page what the server's check found in it. */
export function showProblems(): void {
  const given = document.querySelector('script[data-scrollstage-problems]')?.textContent;
  const problems: Problem[] = JSON.parse(given ?? '[]');
  if (problems.length === 0) return;
  const { host, find } = createShadow('scrollstage-problems', OVERLAY);
  const mistakes = problems.filter(isError).length;
  find('h2').textContent =
    `${mistakes > 0 ? counted(mistakes, 'mistake') : counted(problems.length, 'warning')} in this page`;
  for (const { file, line, column, severity, message } of problems) {
    const item = find('ol').appendChild(create('li', { class: severity }, message));
    item.prepend(create('code', {}, `${file}:${line}:${column}`));
  }
  find('button').addEventListener('click', () => host.remove());
}
