import type { Transfer } from '../assets/download.ts';
import { downloaded } from '../assets/progress.ts';
import { create, createButton, emit, restoreAttributes } from '../common/dom.ts';
import type { Words } from '../common/words.ts';
import type { Scene } from '../markup/story.ts';
import { restoreStyle } from '../scroll/restore-style.ts';
import { holdPicture } from './held-picture.ts';

export type State = 'idle' | 'loading' | 'ready' | 'failed';

/** The progress bar's share for downloading, and where it stands once decoding is done. */
const DOWNLOADED = 0.85;
const DECODED = 0.93;

function nameStage(stage: HTMLElement, scene: HTMLElement, words: Words) {
  if (stage.localName !== 'figure' && !stage.hasAttribute('role')) stage.setAttribute('role', 'figure');
  if (stage.matches('[aria-label], [aria-labelledby], :has(figcaption)')) return;
  const heading = scene.querySelector('h1, h2, h3, h4')?.textContent?.replace(/\s+/g, ' ').trim();
  const fallback = heading ? `${words.stage}: ${heading}` : words.stage;
  stage.setAttribute('aria-label', stage.querySelector('img')?.alt || fallback);
}

/** All that the library adds to a scene's HTML, and takes away again: stage, picture, progress bar, retry. */
export function createStatus(markup: Scene<HTMLElement>, words: Words, signal: AbortSignal) {
  const { element } = markup;
  const stage = markup.stage ?? create('figure', { 'data-stage': '' });
  if (!markup.stage) element.prepend(stage);
  const picture = create('div', { 'data-picture': '', 'aria-hidden': 'true' });
  const status = create('div', { 'data-status': '' });
  const bar = create('progress', { 'aria-label': words.loading, max: '1', value: '0', tabindex: '-1' });
  signal.addEventListener('abort', restoreStyle(element, '--scrollstage-progress'));
  restoreAttributes(element, ['data-state', 'data-article'], signal);
  restoreAttributes(stage, ['role', 'aria-label', 'style', 'tabindex'], signal);
  nameStage(stage, element, words);
  stage.append(picture, status);

  signal.addEventListener('abort', () => {
    held?.remove();
    picture.remove();
    status.remove();
    if (!markup.stage) stage.remove();
  });

  let lastPhase = '';
  let held: ReturnType<typeof holdPicture> | undefined;

  /** Keeps the focus in the stage when the control that had it goes. */
  function holdFocus() {
    const holder = status.querySelector<HTMLElement>('button, progress') ?? stage;
    if (holder === stage && !stage.hasAttribute('tabindex')) {
      stage.tabIndex = -1;
      const release = () => stage.tabIndex === -1 && stage.removeAttribute('tabindex');
      stage.addEventListener('blur', release, { once: true, signal });
    }
    holder.focus({ preventScroll: true });
  }

  /** Moves the bar, never backwards. */
  function advance(progress: number, phase: 'downloading' | 'decoding' | 'preparing') {
    if (progress <= bar.value && phase === lastPhase) return;
    bar.value = Math.max(bar.value, progress);
    lastPhase = phase;
    emit(element, 'progress', { progress: bar.value, phase });
  }

  return {
    stage,
    picture,

    /** Sets the scene's state. A failed one offers `retry`, if there is any use in it. */
    show(state: State, retry?: () => void) {
      const hadFocus = status.contains(document.activeElement);
      element.dataset.state = state;
      if (state === 'ready') held?.fadeOut();
      else if (state !== 'loading') held?.remove();
      bar.value = 0;
      lastPhase = '';
      status.replaceChildren(...(state === 'loading' ? [bar] : []));
      if (retry) {
        const button = createButton({}, words.retry);
        button.addEventListener('click', retry);
        status.append(create('p', { role: 'status' }, words.failed), button);
      }
      if (hadFocus) holdFocus();
    },

    /** Keeps a copy of the picture in the stage until the scene is ready again. */
    holdPicture() {
      held?.remove();
      held = holdPicture(picture);
    },

    /** `bytes` is their size in all, if the page says. */
    showTransfers(transfers: Transfer[], bytes: number | undefined) {
      if (!bar.parentNode) status.append(bar);
      if (transfers.length > 0 && transfers.every(({ done }) => done)) advance(DOWNLOADED, 'decoding');
      else advance(DOWNLOADED * downloaded(transfers, bytes), 'downloading');
    },

    showPreparing: (progress = DECODED) => advance(progress, 'preparing'),
  };
}

export type Status = ReturnType<typeof createStatus>;
