import { Center, Environment, Lightformer, useGLTF } from '@react-three/drei';
import { Canvas, useFrame, useThree } from '@react-three/fiber';
import { Suspense, useMemo } from 'react';
import { createRoot } from 'react-dom/client';
import { COMPRESSED, scrubOrbit, whenNear } from './scroll.js';

const DISTANCE = 10;

function Model({ section }) {
  const { scene } = useGLTF(section.dataset.src, false, COMPRESSED);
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
    useGLTF.preload(section.dataset.src, false, COMPRESSED);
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
