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
}

export const DEFAULT_LIMITS: Limits = {
  fileBytes: 256 * 2 ** 20,
  scenes: 200,
  steps: 2000,
  frames: 5000,
  frameBytes: 96 * 2 ** 20,
};
