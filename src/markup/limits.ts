export interface Limits {
  /** Bytes in one file. */
  fileBytes: number;
  /** Scenes in one story. */
  scenes: number;
  /** Steps in one story. */
  steps: number;
  /** Frames in one flipbook. */
  frames: number;
  /** Bytes of decoded frames that one flipbook holds. */
  frameBytes: number;
  /** Parts in one model. */
  parts?: number;
}

export const DEFAULT_LIMITS: Required<Limits> = {
  fileBytes: 256 * 2 ** 20,
  scenes: 200,
  steps: 2000,
  frames: 5000,
  frameBytes: 96 * 2 ** 20,
  parts: 200_000,
};

/** What is wrong with a model of this many parts, if anything. */
export function tooManyParts(count: number, limit = DEFAULT_LIMITS.parts): string | undefined {
  const [has, most] = [count, limit].map((number) => number.toLocaleString('en'));
  if (count <= limit) return undefined;
  return `the model has ${has} parts, and ${most} is the most. Join or leave out small parts, or raise limits.parts.`;
}
