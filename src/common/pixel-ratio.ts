const MAX_RATIO = 2;

/** Device pixels to a CSS pixel at full quality. A finer screen would only cost more than it shows. */
export const fullPixelRatio = () => Math.min(devicePixelRatio, MAX_RATIO);
