// What a host page, or a custom scene kind, would import for itself.
import { gsap } from 'gsap';
import { ScrollTrigger } from 'gsap/ScrollTrigger';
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
Object.assign(window, { gsap, ScrollTrigger, Lenis, THREE, importVrml });
