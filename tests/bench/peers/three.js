import { gsap } from 'gsap';
import {
  Box3,
  NeutralToneMapping,
  PerspectiveCamera,
  PMREMGenerator,
  Scene,
  Sphere,
  WebGLRenderer,
} from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { COMPRESSED, scrubOrbit, whenNear } from './scroll.js';

for (const section of document.querySelectorAll('section')) {
  whenNear(section, async () => {
    const loader = new GLTFLoader();
    if (COMPRESSED)
      loader.setMeshoptDecoder((await import('three/addons/libs/meshopt_decoder.module.js')).MeshoptDecoder);
    const loading = loader.loadAsync(section.dataset.src);
    const stage = section.querySelector('.stage');
    const renderer = new WebGLRenderer({ antialias: true, alpha: true });
    renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    renderer.setSize(stage.clientWidth, stage.clientHeight);
    renderer.toneMapping = NeutralToneMapping;
    stage.append(renderer.domElement);
    const scene = new Scene();
    scene.environment = new PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0.04).texture;
    scene.add((await loading).scene);
    const { center, radius } = new Box3().setFromObject(scene).getBoundingSphere(new Sphere());
    const camera = new PerspectiveCamera(30, stage.clientWidth / stage.clientHeight, radius, radius * 10);
    let dirty = true;
    const orbit = scrubOrbit(section, () => {
      dirty = true;
    });
    gsap.ticker.add(() => {
      if (!dirty) return;
      dirty = false;
      camera.position.setFromSphericalCoords(radius * 3.6, orbit.polar, orbit.azimuth).add(center);
      camera.lookAt(center);
      renderer.render(scene, camera);
    });
  });
}
