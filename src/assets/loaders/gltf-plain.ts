interface Outline {
  animations?: unknown[];
  skins?: unknown[];
  nodes?: { extensions?: object }[];
  meshes?: { primitives?: { mode?: number }[] }[];
}

const POINTS = 0;
const TRIANGLES = 4;

/** Whether a glTF does without all that is in `gltf-classes.ts`. */
export const isPlain = ({ animations, skins, nodes = [], meshes = [] }: Outline) =>
  !animations?.length &&
  !skins?.length &&
  nodes.every(({ extensions }) => !/lights|instancing/.test(Object.keys(extensions ?? {}).join())) &&
  meshes.every(({ primitives = [] }) =>
    primitives.every(({ mode = TRIANGLES }) => mode === TRIANGLES || mode === POINTS),
  );
