/** Every word that the library shows to a visitor. */
export const DEFAULT_WORDS = {
  loading: 'Loading',
  failed: 'This picture could not be loaded.',
  retry: 'Try again',
  sound: 'Sound',
  pause: 'Pause motion',
  controls: 'Story controls',
  /** The name of a stage that has none, before its scene's first heading. */
  stage: 'Illustration',
  drag: 'Drag, or press the left and right arrow keys, to turn it.',
};

export type Words = typeof DEFAULT_WORDS;
