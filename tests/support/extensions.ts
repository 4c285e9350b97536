import { EXTMeshGPUInstancing, KHRLightsPunctual, KHRNodeVisibility } from '@gltf-transform/extensions';
import { io } from './models.ts';

export const nodeOf = (document, name) =>
  document
    .getRoot()
    .listNodes()
    .find((node) => node.getName() === name);

const accessorOf = (document, type, array) =>
  document.createAccessor().setType(type).setArray(array).setBuffer(document.getRoot().listBuffers()[0]);

export function setVisible(document, name, visible) {
  const visibility = document.createExtension(KHRNodeVisibility).setRequired(true).createVisibility();
  nodeOf(document, name).setExtension('KHR_node_visibility', visibility.setVisible(visible));
}

export function addLight(document, name, type, color, intensity) {
  const light = document.createExtension(KHRLightsPunctual).createLight().setType(type);
  nodeOf(document, name).setExtension('KHR_lights_punctual', light.setColor(color).setIntensity(intensity));
}

export function addInstances(document, name, places) {
  const instances = document.createExtension(EXTMeshGPUInstancing).createInstancedMesh();
  instances.setAttribute('TRANSLATION', accessorOf(document, 'VEC3', Float32Array.from(places.flat())));
  nodeOf(document, name).setExtension('EXT_mesh_gpu_instancing', instances);
}

/** A `.gltf` with its files embedded, and a clip "Go" of `[pointer, values at 0 s and 1 s, interpolation]`. */
export async function withPointers(document, pointers, edit = () => {}) {
  const clip = document.createAnimation('Go');
  for (const [pointer, values, interpolation = 'LINEAR'] of pointers) {
    const type = ['SCALAR', 'VEC2', 'VEC3', 'VEC4'][(values[0].length ?? 1) - 1];
    const Values = pointer.endsWith('visible') ? Uint8Array : Float32Array;
    const sampler = document
      .createAnimationSampler()
      .setInput(accessorOf(document, 'SCALAR', Float32Array.of(0, 1)))
      .setOutput(accessorOf(document, type, Values.from(values.flat())))
      .setInterpolation(interpolation);
    clip.addSampler(sampler).addChannel(document.createAnimationChannel().setSampler(sampler));
  }
  const { json, resources } = await io.writeJSON(document);
  for (const file of [...json.buffers, ...(json.images ?? [])])
    file.uri = `data:application/octet-stream;base64,${Buffer.from(resources[file.uri]).toString('base64')}`;
  json.extensionsUsed = [...(json.extensionsUsed ?? []), 'KHR_animation_pointer'];
  for (const [at, [pointer]] of pointers.entries())
    json.animations.at(-1).channels[at].target = {
      path: 'pointer',
      extensions: { KHR_animation_pointer: { pointer } },
    };
  edit(json);
  return JSON.stringify(json);
}
