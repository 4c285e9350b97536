/** Where the studio's main light stands, in degrees, for a camera on +Z. The overlay casts its shadows. */
export const KEY_LIGHT = { azimuth: -54, polar: 51 };
