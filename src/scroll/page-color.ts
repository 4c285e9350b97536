import { backgroundBehind } from './ancestors.ts';
import { restoreStyle } from './restore-style.ts';
import type { Track } from './track.ts';

/** Tells the stylesheet the colour behind each scene, which a stacked stage takes, through changes of theme. */
export function followPageColor(tracks: Track[], signal: AbortSignal): void {
  const roots: EventTarget[] = [document.documentElement, document.body];
  const restores = tracks.map(({ scene }) => restoreStyle(scene, '--_page'));
  function paint() {
    const colors = tracks.map(({ room }) => backgroundBehind(room));
    for (const [at, { scene }] of tracks.entries()) scene.style.setProperty('--_page', colors[at] ?? '');
  }
  paint();

  // Lenis changes the root's classes with every scroll.
  const theme = (text: string | null) => text?.replace(/\blenis\S*|\s/g, '') ?? '';
  const observer = new MutationObserver((changes) => {
    const isNews = ({ target, attributeName, oldValue }: MutationRecord) =>
      attributeName !== 'class' || theme(oldValue) !== theme((target as Element).className);
    if (changes.some(isNews)) paint();
  });
  for (const root of roots) observer.observe(root as Node, { attributeOldValue: true });
  addEventListener('transitionend', ({ target }) => target && roots.includes(target) && paint(), { signal });
  for (const query of ['(prefers-color-scheme: dark)', '(forced-colors: active)'])
    matchMedia(query).addEventListener('change', paint, { signal });
  signal.addEventListener('abort', () => {
    observer.disconnect();
    for (const restore of restores) restore();
  });
}
