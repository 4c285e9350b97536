import type { FaultCode } from '../../assets/fault.ts';
import type { Folder } from '../pages/folder.ts';

/** What the converter's process is asked to do. It is JSON. */
export interface Job {
  format: string;
  source: { path: string; file: string; url: string };
  folder: Folder['settings'];
  /** For STEP: how many times the closest step's view goes into the largest part. */
  zoom: number;
}

/** A file that the model refers to, from the model itself or from the file that another reference found. */
export interface Reference {
  path: string;
  from?: string;
}

export interface Conversion {
  glb: Uint8Array;
  references: Reference[];
  warnings: string[];
  isPartial: boolean;
}

export type Progress = (doing: string) => void;

export type Message =
  { progress: string } | { conversion: Conversion } | { fault: { code: FaultCode; problem: string } };
