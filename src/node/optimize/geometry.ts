import { type Document, PropertyType } from '@gltf-transform/core';
import { KHRMeshQuantization } from '@gltf-transform/extensions';
import { compactPrimitive, dedup, prune, reorder, resample, weld } from '@gltf-transform/functions';
import { MeshoptEncoder } from 'meshoptimizer';
import { quantizeAttributes, stepsOfTexcoords } from './attributes.ts';
import { takesFilters } from './document.ts';
import { quantizePositions } from './positions.ts';

/** Makes geometry and clips compress well. No node, mesh, material or clip is renamed, joined or removed. */
export async function shrinkGeometry(document: Document): Promise<void> {
  const root = document.getRoot();
  const texcoordSteps = stepsOfTexcoords(document);
  for (const mesh of root.listMeshes()) {
    for (const primitive of mesh.listPrimitives()) {
      // This also gives it accessors of its own, which can then be changed in place.
      compactPrimitive(primitive);
      quantizeAttributes(primitive, texcoordSteps, takesFilters(document));
    }
    quantizePositions(document, mesh);
  }
  document.createExtension(KHRMeshQuantization).setRequired(true);
  await document.transform(
    weld(),
    reorder({ encoder: MeshoptEncoder, target: 'size', cleanup: false }),
    // The default tolerance is in the model's units, and would drop real motion from a model in kilometres.
    resample({ tolerance: 1e-9, cleanup: false }),
    prune({ propertyTypes: [PropertyType.ACCESSOR], keepAttributes: true, keepSolidTextures: true }),
    dedup({ propertyTypes: [PropertyType.ACCESSOR, PropertyType.TEXTURE] }),
  );
  const [buffer = document.createBuffer(), ...others] = root.listBuffers();
  for (const accessor of root.listAccessors()) accessor.setBuffer(buffer);
  for (const other of others) other.dispose();
}
