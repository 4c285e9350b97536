import type { Fault } from '../../assets/fault.ts';
import type { Outline } from '../../markup/check-names.ts';
import type { SiteFile } from '../pages/folder.ts';
import type { GltfJson } from './gltf-source.ts';

/** What the build knows of a model without decoding its geometry. */
export interface ModelFile {
  source: SiteFile;
  format: string;
  /** The files that it refers to, by the reference as it is written. */
  needs: Map<string, SiteFile>;
  /** What is wrong with those files. The model can be shown in spite of a warning. */
  faults: Fault[];
  warnings: Fault[];
  /** Absent for the formats that only a browser can parse. */
  outline?: Outline;
  triangles?: number;
  clipSeconds?: number[];
  gltf?: GltfJson;
}

export const filesOf = ({ source, needs }: ModelFile): SiteFile[] => [
  ...new Map([source, ...needs.values()].map((file) => [file.path, file])).values(),
];
