import { Center, Environment, Lightformer, useGLTF } from '@react-three/drei';
import { Canvas, useFrame, useLoader, useThree } from '@react-three/fiber';
import { Suspense, useMemo } from 'react';
import { createRoot } from 'react-dom/client';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { COMPRESSED, scrubOrbit, whenNear } from './scroll.js';

const DISTANCE = 10;

// drei's own copy of the loader does not read the optimised models.
const { MeshoptDecoder } = COMPRESSED ? await import('three/addons/libs/meshopt_decoder.module.js') : {};
const withMeshopt = (loader) => loader.setMeshoptDecoder(MeshoptDecoder);
const useModel = COMPRESSED
  ? (url) => useLoader(GLTFLoader, url, withMeshopt)
  : (url) => useGLTF(url, false, false);
const preload = (url) =>
  COMPRESSED ? useLoader.preload(GLTFLoader, url, withMeshopt) : useGLTF.preload(url, false, false);

function Model({ section }) {
  const { scene } = useModel(section.dataset.src);
  const invalidate = useThree((state) => state.invalidate);
  const orbit = useMemo(() => scrubOrbit(section, () => invalidate()), [section, invalidate]);
  useFrame(({ camera }) => {
    camera.position.setFromSphericalCoords(DISTANCE, orbit.polar, orbit.azimuth);
    camera.lookAt(0, 0, 0);
  });
  return (
    <Center>
      <primitive object={scene} />
    </Center>
  );
}

for (const section of document.querySelectorAll('section')) {
  whenNear(section, () => {
    preload(section.dataset.src);
    createRoot(section.querySelector('.stage')).render(
      <Canvas frameloop="demand" camera={{ fov: 30 }}>
        <Environment>
          <Lightformer intensity={5} position={[-4, 5, 5]} scale={5} />
          <Lightformer intensity={2} position={[6, 0, 2]} scale={[2, 6, 1]} />
        </Environment>
        <Suspense>
          <Model section={section} />
        </Suspense>
      </Canvas>,
    );
  });
}
