import { DirectionalLight, Matrix4, type Object3D, PointLight, SpotLight, Vector3 } from 'three';
import { descendants, isVisible } from '../../../assets/model.ts';
import { dataOf } from '../../../common/user-data.ts';
import type { Part } from '../../../markup/names.ts';
import { sphereOf } from '../../../model/bounds.ts';
import { GHOST_OPACITY } from '../../../model/look.ts';
import type { Parts } from '../../../model/parts.ts';
import type { Primitive } from '../../../model/primitive.ts';
import type { Hooks, ModelScene } from '../feature.ts';

type Light = DirectionalLight | PointLight | SpotLight;

const KINDS: Record<string, (new () => Light) | undefined> = { DirectionalLight, PointLight, SpotLight };
/** π makes a white surface white. Real lamps give a thousand times that, so all are dimmed alike, as by an eye. */
const MAX_LUX = Math.PI;
/** What is left of the studio, so that metal and the far side are not black. */
const FILL = 0.2;
const FORWARD = [0, 0, -1];

const matrix = new Matrix4();

/** The primitive that a light is fixed to, and is moved and hidden with. */
function carrierOf(light: Object3D, parts: Parts, partOf: Map<Object3D, Part>): Primitive | undefined {
  const part = partOf.get(light);
  const carrier = part && parts.byPart.get(part)?.[0];
  return carrier ?? (light.parent ? carrierOf(light.parent, parts, partOf) : undefined);
}

/** `data-lights`. */
export default function lights({ parts, view: { scene }, values, metres = 1 }: ModelScene): Hooks {
  if (!values.lights) return {};
  const { original } = parts.model;
  const partOf = new Map([...original.objects].map(([part, object]) => [object, part]));
  // A lamp's light falls off with the distance in metres.
  const perArea = metres ** -2;
  const { center, radius } = sphereOf(parts.primitives);
  let lux = 0;

  const all = descendants(original.scene).flatMap((object) => {
    const Kind = KINDS[object.type];
    if (!Kind) return [];
    const posed = object as Light;
    const drawn = new Kind();
    drawn.layers.enableAll();
    scene.add(drawn);
    const isLamp = Kind !== DirectionalLight;
    const distance = Math.max(posed.getWorldPosition(new Vector3()).distanceTo(center), radius);
    lux += posed.intensity * Math.max(...posed.color) * (isLamp ? perArea / distance ** 2 : 1);
    return { posed, drawn, unit: isLamp ? perArea : 1, carrier: carrierOf(object, parts, partOf) };
  });
  const gain = Math.min(1, MAX_LUX / lux);
  if (all.length > 0 && !values.env?.length) scene.environmentIntensity = FILL;

  function place() {
    for (const { posed, drawn, unit, carrier } of all) {
      if (carrier) matrix.copy(carrier.object.matrixWorld).invert().premultiply(carrier.matrix);
      else matrix.identity();
      drawn.position.setFromMatrixPosition(matrix.multiply(posed.matrixWorld));
      // A light that is off stays in the scene, or every shader would be compiled again.
      const shown = isVisible(posed) ? Math.min(1, (carrier?.appearance.opacity ?? 1) / GHOST_OPACITY) : 0;
      drawn.intensity = posed.intensity * unit * gain * shown;
      drawn.color.copy(posed.color);
      if ('distance' in drawn) drawn.distance = (posed as PointLight).distance;
      if ('angle' in drawn) {
        drawn.angle = (posed as SpotLight).angle;
        drawn.penumbra = (posed as SpotLight).penumbra;
      }
      if (!('target' in drawn)) continue;
      drawn.target.position.fromArray(dataOf(posed).direction ?? FORWARD);
      drawn.target.position.transformDirection(matrix).add(drawn.position);
      drawn.target.updateMatrixWorld();
    }
  }

  return {
    // Clips pose a clone of the file's lights.
    plan() {
      for (const light of all)
        light.posed = (parts.posed.scene.getObjectByProperty('uuid', light.posed.uuid) ??
          light.posed) as Light;
    },
    beforeDraw: place,
  };
}
