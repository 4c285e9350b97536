import { type AnimationClip, Group, Matrix4, type Object3D, Quaternion, type SpotLight } from 'three';
import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import { dataOf } from '../../common/user-data.ts';
import { Fault } from '../fault.ts';
import type { Loader } from '../loader.ts';
import { fetchTextures } from './fetch-textures.ts';
import { runParser, type SourceFile } from './run-parser.ts';

const SLASH = 0x2f;
const CENTIMETRE = 0.01;
/** three.js refuses a text that has certain letters at certain places near its start. This covers them all. */
const PREAMBLE = `${';'.repeat(256)}\n`;
/** Each finds a value in the binary form and in the text form. */
const TEXTURE_PATH = /(?<=RelativeFilename(?:S.{4}|:\s*"))[^"\0\n]+/gs;
const BEFORE_UP_AXIS = /UpAxisS.{4}intS.{4}IntegerS.{4}I|"UpAxis", *"int", *"Integer", *"", */s;

/** three.js aims a camera that has a target by itself. */
const HAS_TARGETS = /OPL.{8}L.{8}S.{4}LookAtProperty|"OP",[^"]*"LookAtProperty"/s;

/** In FBX a camera looks along its X axis, and in three.js down its Z axis. */
function aimCamera(camera: Object3D, clips: AnimationClip[]) {
  const turn = new Quaternion(0, -Math.SQRT1_2, 0, Math.SQRT1_2);
  camera.quaternion.multiply(turn);
  for (const child of camera.children) child.applyMatrix4(new Matrix4().makeRotationY(Math.PI / 2));
  for (const { name, values } of clips.flatMap(({ tracks }) => tracks)) {
    for (let at = 0; name === `${camera.name}.quaternion` && at < values.length; at += 4)
      new Quaternion().fromArray(values, at).multiply(turn).toArray(values, at);
  }
}

async function bytesOf(file: SourceFile): Promise<Uint8Array<ArrayBuffer>> {
  if ((await file.blob.slice(0, 7).text()) === 'Kaydara')
    return new Uint8Array(await file.blob.arrayBuffer());
  const text = (await file.text()).replace(/[ \t]+$/gm, '');
  if (!/^Connections:.*^\}/ms.test(text)) throw new Error('it does not end');
  // In a list that commas divide, decimal commas cannot be told apart. They show in its length.
  for (const [, count, list = ''] of text.matchAll(/\bVertices: \*(\d+) \{\s*a:([^}]*)/g)) {
    const problem =
      'its lists hold more numbers than they announce, as with decimal commas. Export it again as binary FBX.';
    if (list.trim().replace(/,$/, '').split(',').length > Math.max(Number(count), 1))
      throw new Fault('damaged', file.url, problem);
  }
  return new TextEncoder().encode(PREAMBLE + text);
}

export async function parseFbx(file: SourceFile) {
  const bytes = await bytesOf(file);
  const text = new TextDecoder('latin1').decode(bytes);
  // three.js drops the folders of a texture's path if they end in backslashes.
  for (const { 0: path, index } of text.matchAll(TEXTURE_PATH)) {
    for (const slash of path.matchAll(/\\/g)) bytes[index + slash.index] = SLASH;
  }
  // It turns a Z-up model by overwriting the rotation of a lone top node, so it is told that Y is up.
  const before = BEFORE_UP_AXIS.exec(text);
  const at = before ? before.index + before[0].length : -1;
  const axis = bytes[at] ?? 0;
  const isZUp = axis === 2 || text[at] === '2';
  if (isZUp) bytes[at] = axis - 1;

  const parse = () => {
    const scene = new FBXLoader().parse(bytes.buffer, '');
    scene.traverse((object) => {
      // In FBX, a light shines down its Y axis, and a spot's angle is its whole cone.
      if ('isSpotLight' in object) (object as SpotLight).angle /= 2;
      if ('isLight' in object) dataOf(object).direction = [0, -1, 0];
      if ('isCamera' in object && !HAS_TARGETS.test(text)) aimCamera(object, scene.animations);
    });
    const fileSpace = {
      up: isZUp ? 'z' : 'y',
      metres: (scene.userData.unitScaleFactor ?? 1) * CENTIMETRE,
    } as const;
    const root =
      isZUp && 'ID' in scene
        ? Object.assign(new Group().add(scene), { animations: scene.animations })
        : scene;
    dataOf(root).fileSpace = fileSpace;
    return isZUp ? root.rotateX(-Math.PI / 2) : root;
  };
  return runParser(parse, { isLinear: text.includes('Blender (stable FBX IO)') });
}

const loadFbx: Loader = async (file) => fetchTextures(file, await parseFbx(file));

export default loadFbx;
