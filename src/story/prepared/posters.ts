import { create } from '../../common/dom.ts';
import type { Words } from '../../common/words.ts';
import { MOBILE_POSTER, type Picture, type Poster } from '../../prepared/format.ts';

/** Where a poster belongs. A stage's shows until the 3D does, and a step's is for the article. */
export interface Placement {
  host: HTMLElement;
  picture: Picture;
  role: 'first stage' | 'stage' | 'step';
}

const OURS = '[data-poster=prepared]';

const hasOwnPoster = ({ host, role }: Placement) =>
  host.querySelector(role === 'step' ? `[data-poster]:not(${OURS})` : `img:not(${OURS} *)`);
const isPaintedByCss = (stage: Element) =>
  getComputedStyle(stage).getPropertyValue('--_poster-content') === '""';

/** Keeps posters in the page as a build would have written them, until `signal` aborts. `folder` is their URL. */
export function createPosters(folder: string, words: Words, signal: AbortSignal) {
  let shown = new Map<HTMLElement, { picture: Picture; element: HTMLElement }>();

  function describe(step: HTMLElement): string {
    const title = step.querySelector('h1, h2, h3, h4')?.textContent.replace(/\s+/g, ' ').trim();
    return title ? `${words.stage}: ${title}` : words.stage;
  }

  function add({ host, picture: { desktop, mobile }, role }: Placement): HTMLElement {
    // A router may have kept a copy of the page for Back.
    host.querySelector(`:scope > ${OURS}`)?.remove();
    const size = ({ width, height }: Poster) => ({ width: `${width}`, height: `${height}` });
    const element = create('picture', { 'data-poster': 'prepared' });
    if (mobile)
      element.append(
        create('source', { media: MOBILE_POSTER, srcset: folder + mobile.name, ...size(mobile) }),
      );
    // A stage has a name of its own.
    const alt = role === 'step' ? describe(host) : '';
    const isEager = role === 'first stage' || (role === 'stage' && isPaintedByCss(host));
    const loading = isEager ? 'eager' : 'lazy';
    const image = element.appendChild(create('img', { alt, loading, ...size(desktop) }));
    image.src = folder + desktop.name;
    if (role === 'step') host.append(element);
    else if (!isEager) host.prepend(element);
    // It takes the place of the poster in the index's CSS, and must do so within one frame.
    else
      image.decode().then(
        () => shown.get(host)?.element === element && host.prepend(element),
        () => {},
      );
    return element;
  }

  function place(placements: Placement[]) {
    const before = shown;
    shown = new Map(
      placements
        .filter((placement) => !hasOwnPoster(placement))
        .map((placement) => {
          const { host, picture } = placement;
          const old = before.get(host);
          return [host, old?.picture === picture ? old : { picture, element: add(placement) }];
        }),
    );
    for (const [host, old] of before) if (shown.get(host) !== old) old.element.remove();
  }
  signal.addEventListener('abort', () => place([]));
  return place;
}
