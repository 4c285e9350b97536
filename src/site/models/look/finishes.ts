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
  /** Whether light passes through it, as through thin glass. */
  clear?: boolean;
  /** Its index of refraction, where that is not glass's 1.5. */
  ior?: number;
}

// Paler than the metals look, because tone mapping deepens whatever reflects a dim part of the room.
const CASE = ['#fad6a0', '#e6e8eb', '#777a84'];
const WHEELS = ['#ffd69c', '#fbd9a0', '#fcc4a6'];
const BRIDGES = ['#f6d5a2', '#e4e7eb', '#6e727d'];
const PLATE = ['#6c5f50', '#858a91', '#484b54'];
/** Ruby and sapphire are both corundum, which reflects twice as much as glass. */
const CORUNDUM = { metallic: 0, ior: 1.77 };

const LOOKS = {
  case: { name: 'Polished case', colours: CASE, roughness: 0.13 },
  engraved: { name: 'Engine turning', colours: CASE, roughness: 0.3, pattern: BARLEYCORN },
  lining: { name: 'Case lining', colours: CASE, roughness: 0.38, pattern: PERLAGE },
  trim: { name: 'Case trim', colours: ['#fad6a0', '#e6e8eb', '#f7c0a2'], roughness: 0.26 },
  plate: { name: 'Perlage', colours: PLATE, roughness: 0.42, pattern: PERLAGE },
  frosted: { name: 'Frosting', colours: PLATE, roughness: 0.5 },
  bridge: { name: 'Geneva stripes', colours: BRIDGES, roughness: 0.33, pattern: GENEVA_STRIPES },
  anglage: { name: 'Anglage', colours: ['#ffe2b0', '#e8ebee', '#9296a1'], roughness: 0.12 },
  wheel: { name: 'Grained wheel', colours: WHEELS, roughness: 0.3, pattern: CIRCULAR_GRAIN },
  // Duller than the wheels, so that the centre wheel stands out where it passes over the barrel.
  cover: {
    name: 'Snailed cover',
    colours: ['#c4a474', '#b3b7bd', '#8a7370'],
    roughness: 0.36,
    pattern: SUNRAY,
  },
  gold: { name: 'Polished gold', colours: WHEELS, roughness: 0.24 },
  steel: { name: 'Steel', colours: ['#eceef1'], roughness: 0.2 },
  darkSteel: { name: 'Dark steel', colours: ['#55585f'], roughness: 0.3 },
  sunray: { name: 'Sunray steel', colours: ['#f4f5f7'], roughness: 0.3, pattern: SUNRAY },
  blued: { name: 'Blued steel', colours: ['#324890'], roughness: 0.2 },
  spring: { name: 'Spring steel', colours: ['#8296c2'], roughness: 0.36 },
  slot: { name: 'Screw slot', colours: ['#0b1024'], roughness: 0.6 },
  ruby: { name: 'Ruby', colours: ['#f42a4e'], roughness: 0.1, glow: '#24010a' },
  clearRuby: { name: 'Clear ruby', colours: ['#48000e'], roughness: 0.04, opacity: 0.42, ...CORUNDUM },
  enamel: { name: 'Enamel', colours: ['#eadfc6', '#c9d0d8', '#0c1a45'], roughness: 0.2, metallic: 0 },
  rubyEnamel: { name: 'Ruby enamel', colours: ['#7d0f28'], roughness: 0.18, metallic: 0.3 },
  ink: { name: 'Dial ink', colours: ['#17120e', '#10141c', '#ecc9a8'], roughness: 0.7, metallic: 0 },
  accent: { name: 'Dial accent', colours: ['#9b1230', '#1e3a96', '#e8846c'], roughness: 0.6, metallic: 0 },
  hand: { name: 'Hand', colours: ['#2d4288', '#2d4288', '#f5bd9d'], roughness: 0.28 },
  glass: { name: 'Glass', colours: ['#ffffff'], roughness: 0, clear: true, ...CORUNDUM },
} satisfies Record<string, Look>;

export type Surface = keyof typeof LOOKS;

export const lookOf = (surface: Surface): Look => LOOKS[surface];
