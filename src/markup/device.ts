/**
 * Whether a device gets the lighter files. `side` is the shorter side of its screen in CSS pixels, which turning it
 * or resizing a window does not change.
 */
export const isPhone = (side: number, hasCoarsePointer: boolean): boolean =>
  side < 480 || (side < 768 && hasCoarsePointer);
