// What GLTFLoader needs only for clips, skins, lines, strips, lights and instances.
// In a slim three.js, it has them from here.
export {
  AnimationClip,
  Bone,
  InstancedMesh,
  Line,
  LineBasicMaterial,
  LineLoop,
  LineSegments,
  NumberKeyframeTrack,
  PointLight,
  QuaternionKeyframeTrack,
  Skeleton,
  SkinnedMesh,
  SpotLight,
  VectorKeyframeTrack,
} from 'three';
export { toTrianglesDrawMode } from 'three/addons/utils/BufferGeometryUtils.js';
