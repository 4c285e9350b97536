import type { Fault } from '../../assets/fault.ts';
import type { FileSpace } from '../../assets/file-space.ts';
import type { Outline } from '../../markup/check-names.ts';
import type { Content } from '../content.ts';
import type { SiteFile } from '../pages/folder.ts';
import type { GltfJson } from './gltf-source.ts';

/** The GLB that a model in another format has become. */
export interface Converted {
  glb: Content;
  /** Changes with anything that it was made from. */
  key: string;
  /** Whether it lacks something that a browser would find, such as a texture on another host. */
  isPartial: boolean;
}

/** What the build knows of a model without decoding its geometry. */
export interface ModelFile {
  source: SiteFile;
  format: string;
  /** The files that it refers to, by the reference as it is written. */
  needs: Map<string, SiteFile>;
  /** What is wrong with it or those files. The model can be shown in spite of a warning. */
  faults: Fault[];
  warnings: Fault[];
  /** Absent for glTF. */
  converted?: Converted;
  /** The source's JSON, or that of its conversion. */
  gltf: GltfJson;
  fileSpace: FileSpace;
  outline: Outline;
  triangles: number;
  clipSeconds: number[];
}

export const filesOf = ({ source, needs }: ModelFile): SiteFile[] => [
  ...new Map([source, ...needs.values()].map((file) => [file.path, file])).values(),
];

/** The model as glTF. */
export const gltfOf = ({ source, converted }: ModelFile): Content => converted?.glb ?? source.file;
