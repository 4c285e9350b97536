import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type {
  OpenCascadeInstance,
  TopoDS_Shape,
} from '@bitbybit-dev/occt/bitbybit-dev-occt/bitbybit-dev-occt.js';
import { clamp } from '../../../common/math.ts';
import { counted } from '../../../common/problem.ts';
import type { Progress } from '../job.ts';
import { damaged, findDamage } from './step-text.ts';

/** A surface is off by at most this share of its part's diagonal: under a pixel where the part fills a stage. */
const DEFLECTION = 1 / 1000;
/** However close a step goes, a part is at most this much finer than that. */
const FINEST = 16;
/** However small a round face is, a full circle has at least 24 sides. */
const ANGLE_RADIANS = Math.PI / 6;
const PROGRESS_MS = 2000;
const READ = 1;

async function loadKernel(print: (line: string) => void): Promise<OpenCascadeInstance> {
  const require = createRequire(import.meta.url);
  const script = require.resolve('@bitbybit-dev/occt/bitbybit-dev-occt/bitbybit-dev-occt.js');
  // It is an ES module that counts on CommonJS's globals.
  Object.assign(globalThis, { require, __dirname: dirname(script) });
  const { default: start } = await import(/* @vite-ignore */ pathToFileURL(script).href);
  return start({ wasmBinary: readFileSync(script.replace(/js$/, 'wasm')), print, printErr: print });
}

function diagonalOf(oc: OpenCascadeInstance, shape: TopoDS_Shape): number {
  const box = new oc.Bnd_Box_1();
  oc.BRepBndLib.AddOptimal(shape, box, false, false);
  return box.IsVoid() ? 0 : Math.sqrt(box.SquareExtent());
}

/** Meshes one part, and counts its faces that could not be. */
function mesh(oc: OpenCascadeInstance, shape: TopoDS_Shape, deflection: number): number {
  new oc.BRepMesh_IncrementalMesh_2(shape, deflection, false, ANGLE_RADIANS, false).delete();
  const { TopAbs_FACE, TopAbs_SHAPE } = Object(oc.TopAbs_ShapeEnum);
  const place = new oc.TopLoc_Location_1();
  let lost = 0;
  for (const faces = new oc.TopExp_Explorer_2(shape, TopAbs_FACE, TopAbs_SHAPE); faces.More(); faces.Next())
    lost += Number(oc.BRep_Tool.Triangulation(oc.TopoDS.Face_1(faces.Current()), place, 0).IsNull());
  return lost;
}

/** OpenCascade's own GLB of a STEP text, in metres and not yet upright. Nothing if it holds no shape. */
export async function tessellate(text: string, url: string, zoom: number, progress: Progress) {
  const said: string[] = [];
  const oc = await loadKernel((line) => said.push(line));
  progress('reading');
  oc.FS.writeFile('/model.step', text);
  const reader = new oc.STEPCAFControl_Reader_1();
  // Tolerances and saved views are never shown, and take time.
  reader.SetGDTMode(false);
  reader.SetViewMode(false);
  const isRead = Object(reader.ReadFile('/model.step')).value === READ;
  const isFlawed = said.some((line) => /Incorrect Syntax|Unresolved Reference/i.test(line));
  const damage = isFlawed || !isRead ? findDamage(text) : undefined;
  if (damage || !isRead) throw damaged(url, damage ?? 'it cannot be read');

  progress('building its solids');
  const document = new oc.Handle_TDocStd_Document_2(
    new oc.TDocStd_Document(new oc.TCollection_ExtendedString_1()),
  );
  if (!reader.Transfer_1(document, new oc.Message_ProgressRange_1())) return undefined;
  const labels = new oc.TDF_LabelSequence_1();
  oc.XCAFDoc_DocumentTool.ShapeTool(document.get().Main()).get().GetShapes(labels);
  const parts = Array.from({ length: labels.Length() }, (_, index) => labels.Value(index + 1))
    .filter((label) => oc.XCAFDoc_ShapeTool.IsSimpleShape(label))
    .map((label) => oc.XCAFDoc_ShapeTool.GetShape_2(label))
    .map((shape) => ({ shape, size: diagonalOf(oc, shape) }))
    .filter(({ size }) => size > 0);
  const closest = parts.reduce((largest, { size }) => Math.max(largest, size), 0) / zoom;
  let [lostFaces, told] = [0, 0];
  for (const [index, { shape, size }] of parts.entries()) {
    if (Date.now() - told > PROGRESS_MS) {
      progress(`tessellating ${index + 1} of ${counted(parts.length, 'part')}`);
      told = Date.now();
    }
    lostFaces += mesh(oc, shape, DEFLECTION * clamp(closest, size / FINEST, size));
  }

  const writer = new oc.RWGltf_CafWriter(new oc.TCollection_AsciiString_2('/model.glb'), true);
  writer.SetMergeFaces(true);
  const facts = new oc.TColStd_IndexedDataMapOfStringString_1();
  if (!writer.Perform_2(document, facts, new oc.Message_ProgressRange_1())) return undefined;
  return { glb: oc.FS.readFile('/model.glb') as Uint8Array, lostFaces, isFlawed };
}
