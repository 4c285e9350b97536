import { IcosahedronGeometry } from 'three';
import { zipSync } from 'three/addons/libs/fflate.module.js';

/** A place in UTM, where a float is good to half a metre. */
export const MAP = [512_345.678, 5_412_345.678, 321.5];

/** The corners of the triangles of a ball of 2 m. */
export function trianglesAt(at) {
  const { array, count } = new IcosahedronGeometry(1, 4).attributes.position;
  return Array.from({ length: count }, (_, corner) =>
    at.map((value, axis) => value + array[3 * corner + axis]),
  );
}

const facesOf = (corners) =>
  Array.from({ length: corners.length / 3 }, (_, at) => [3 * at, 3 * at + 1, 3 * at + 2]);
const lines = (list, write) => list.map(write).join('\n');
const plyHeader = (corners, format, type) =>
  `ply\nformat ${format} 1.0\nelement vertex ${corners.length}\n${lines([...'xyz'], (axis) => `property ${type} ${axis}`)}
element face ${corners.length / 3}\nproperty list uint uint vertex_indices\nend_header\n`;

/** Writes those corners in each format that can hold all their digits, by the end of its file's name. */
export const FAR_FORMATS = {
  obj: (corners) =>
    `${lines(corners, (corner) => `v ${corner.join(' ')}`)}\n${lines(facesOf(corners), (face) => `f ${face.map((at) => at + 1).join(' ')}`)}\n`,
  stl: (corners) =>
    `solid ball\n${lines(facesOf(corners), (face) => `facet normal 0 0 1\nouter loop\n${lines(face, (at) => `vertex ${corners[at].join(' ')}`)}\nendloop\nendfacet`)}\nendsolid ball\n`,
  'text.ply': (corners) =>
    `${plyHeader(corners, 'ascii', 'float')}${lines([...corners, ...facesOf(corners).map((face) => [3, ...face])], (row) => row.join(' '))}\n`,
  'binary.ply': (corners) =>
    Buffer.concat([
      Buffer.from(plyHeader(corners, 'binary_little_endian', 'double')),
      Buffer.from(Float64Array.from(corners.flat()).buffer),
      Buffer.from(Uint32Array.from(facesOf(corners).flatMap((face) => [3, ...face])).buffer),
    ]),
  dae: (corners) => `<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1"><asset/>
<library_geometries><geometry id="g"><mesh><source id="p"><float_array id="a" count="${3 * corners.length}">${corners.flat().join(' ')}</float_array>
<technique_common><accessor source="#a" count="${corners.length}" stride="3"/></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="${corners.length / 3}"><input semantic="VERTEX" source="#v" offset="0"/><p>${[...corners.keys()].join(' ')}</p></triangles>
</mesh></geometry></library_geometries><library_visual_scenes><visual_scene id="s"><node id="n"><instance_geometry url="#g"/></node></visual_scene>
</library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>`,
  fbx: (corners) => `; FBX 7.4.0 project file
FBXHeaderExtension:  {\n\tFBXVersion: 7400\n}
Objects:  {\n\tGeometry: 1, "Geometry::", "Mesh" {
\t\tVertices: *${3 * corners.length} {\n\t\t\ta: ${corners.flat()}\n\t\t}
\t\tPolygonVertexIndex: *${corners.length} {\n\t\t\ta: ${facesOf(corners).map(([a, b, c]) => [a, b, ~c])}\n\t\t}
\t}\n\tModel: 2, "Model::Ball", "Mesh" {\n\t\tVersion: 232\n\t}\n}
Connections:  {\n\tC: "OO",2,0\n\tC: "OO",1,2\n}\n`,
  '3mf': (corners) =>
    zipSync({
      '_rels/.rels': Buffer.from(
        '<Relationships><Relationship Target="/3D/m.model" Id="r" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>',
      ),
      '3D/m.model': Buffer.from(`<model unit="meter"><resources><object id="1" type="model"><mesh>
<vertices>${lines(corners, ([x, y, z]) => `<vertex x="${x}" y="${-z}" z="${y}"/>`)}</vertices>
<triangles>${lines(facesOf(corners), ([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`)}</triangles>
</mesh></object></resources><build><item objectid="1"/></build></model>`),
    }),
};
