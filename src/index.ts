export type { AssetFile, Assets, Loader } from './assets/loader.ts';
export type { Manifest, Source } from './assets/manifest.ts';
export type { Model, ModelSource } from './assets/model.ts';
export type { Words } from './common/words.ts';
export type { Limits } from './markup/limits.ts';
export type { Prepared } from './prepared/format.ts';
export type { View } from './render/view.ts';
export type {
  CameraTransform,
  MaterialValues,
  PartTransform,
  SceneHandle,
  SceneView,
} from './scenes/handle.ts';
export type { Change, Player, SceneContext, SceneKind, Voice } from './scenes/kind.ts';
export type { Blend, Feature, Hooks, ModelScene, Step } from './scenes/model/feature.ts';
export type {} from './scenes/model/features.ts';
export type { Frame } from './scroll/frame.ts';
export type { ErrorCode, ErrorDetail } from './story/errors.ts';

export type {} from './story/events.ts';
export { type MountOptions, mount, type Story } from './story/mount.ts';
