// What a host page, or a custom scene kind, would import for itself.

import { CSSPlugin } from 'gsap/CSSPlugin';
import Lenis from 'lenis';
import {
  BoxGeometry,
  Mesh,
  MeshBasicMaterial,
  MeshStandardMaterial,
  PlaneGeometry,
  Ray,
  TorusGeometry,
} from 'three';
import { gsap, ScrollTrigger } from '../../../src/scroll/gsap.ts';

const THREE = {
  BoxGeometry,
  Mesh,
  MeshBasicMaterial,
  MeshStandardMaterial,
  PlaneGeometry,
  Ray,
  TorusGeometry,
};
const importVrml = () => import('three/addons/loaders/VRMLLoader.js');
gsap.registerPlugin(CSSPlugin);
Object.assign(window, { gsap, ScrollTrigger, Lenis, THREE, importVrml });
