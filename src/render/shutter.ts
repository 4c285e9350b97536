/** While it is `closed`, scenes load and settle but nothing is drawn. While it is `open`, no picture is hurried. */
export type Shutter = 'closed' | 'open';

const SHUTTER = Symbol.for('scrollstage.shutter');

/** Only the page in which the build takes posters has one, so that it draws no picture but the final one. */
export const shutter = () => (globalThis as { [SHUTTER]?: Shutter })[SHUTTER];
