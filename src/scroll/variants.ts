import { gsap } from 'gsap';
import { MOBILE_QUERY } from '../markup/grammar.ts';
import type { Track, Variant } from './track.ts';

const CONDITIONS = { mobile: MOBILE_QUERY, reduced: '(prefers-reduced-motion: reduce)', always: 'all' };

/** Keeps a story's triggers built for the desktop, mobile or reduced-motion variant, whichever holds. */
export function buildVariants(tracks: Track[], signal: AbortSignal) {
  const variant: Variant = { mobile: false, reduced: false };
  const markers = new URLSearchParams(location.search).has('debug');
  let media: gsap.MatchMedia | undefined;

  function build() {
    media?.revert();
    media = gsap.matchMedia().add(CONDITIONS, ({ conditions }) => {
      Object.assign(variant, { mobile: conditions?.mobile, reduced: conditions?.reduced });
      for (const track of tracks) track.build(variant, markers);
    });
  }
  build();
  signal.addEventListener('abort', () => media?.revert());

  /** Builds anew if a scene has become an article, has been shown, or must be pinned in another way. */
  const mend = () => tracks.some((track) => track.needsRebuild()) && build();
  return { variant, mend };
}
