import { BARLEYCORN, CIRCULAR_GRAIN, GENEVA_STRIPES, type Pattern, PERLAGE, SUNRAY } from './patterns.ts';

export const FINISHES = ['Gilt', 'Silver', 'Midnight'] as const;

export interface Look {
  name: string;
  /** One sRGB colour, or one for each finish. */
  colours: string[];
  roughness: number;
  metallic?: number;
  pattern?: Pattern;
  glow?: string;
  opacity?: number;
}

const CASE = ['#f0c983', '#dfe1e4', '#6d6f78'];
const WHEELS = ['#f7d08a', '#f2cd8a', '#f5b797'];
const BRIDGES = ['#e6c07c', '#d5d9de', '#5c606b'];
const PLATE = ['#94733f', '#7d8288', '#34363e'];

const LOOKS = {
  case: { name: 'Polished case', colours: CASE, roughness: 0.24 },
  engraved: { name: 'Engine turning', colours: CASE, roughness: 0.3, pattern: BARLEYCORN },
  lining: { name: 'Case lining', colours: CASE, roughness: 0.38, pattern: PERLAGE },
  trim: { name: 'Case trim', colours: ['#f0c983', '#dfe1e4', '#f0b494'], roughness: 0.26 },
  plate: { name: 'Perlage', colours: PLATE, roughness: 0.42, pattern: PERLAGE },
  frosted: { name: 'Frosting', colours: PLATE, roughness: 0.5 },
  bridge: { name: 'Geneva stripes', colours: BRIDGES, roughness: 0.33, pattern: GENEVA_STRIPES },
  anglage: { name: 'Anglage', colours: ['#f5d595', '#e8ebee', '#9296a1'], roughness: 0.2 },
  wheel: { name: 'Grained wheel', colours: WHEELS, roughness: 0.3, pattern: CIRCULAR_GRAIN },
  gold: { name: 'Polished gold', colours: WHEELS, roughness: 0.24 },
  steel: { name: 'Steel', colours: ['#d9dce0'], roughness: 0.27 },
  sunray: { name: 'Sunray steel', colours: ['#dcdfe3'], roughness: 0.3, pattern: SUNRAY },
  blued: { name: 'Blued steel', colours: ['#2c4cae'], roughness: 0.28 },
  spring: { name: 'Spring steel', colours: ['#5f7fc4'], roughness: 0.36 },
  slot: { name: 'Screw slot', colours: ['#0b1024'], roughness: 0.6 },
  ruby: { name: 'Ruby', colours: ['#b00c34'], roughness: 0.12, metallic: 0.55, glow: '#38020e' },
  enamel: { name: 'Enamel', colours: ['#eadfc6', '#c9d0d8', '#0c1a45'], roughness: 0.2, metallic: 0 },
  ink: { name: 'Dial ink', colours: ['#17120e', '#10141c', '#ecc9a8'], roughness: 0.7, metallic: 0 },
  accent: { name: 'Dial accent', colours: ['#9b1230', '#1e3a96', '#e8846c'], roughness: 0.6, metallic: 0 },
  hand: { name: 'Hand', colours: ['#203a92', '#203a92', '#f5bd9d'], roughness: 0.28 },
  glass: { name: 'Glass', colours: ['#ffffff'], roughness: 0.06, opacity: 0.05 },
  plainBrass: { name: 'Brass', colours: ['#d2a455'], roughness: 0.4, metallic: 0.3 },
  plainIvory: { name: 'Ivory', colours: ['#efe6d2'], roughness: 0.4, metallic: 0 },
  plainRuby: { name: 'Ruby', colours: ['#b3203f'], roughness: 0.3, metallic: 0 },
} satisfies Record<string, Look>;

export type Surface = keyof typeof LOOKS;

export const lookOf = (surface: Surface): Look => LOOKS[surface];
