/** The built-in lighting, already filtered. `npm run studio` writes it. */
export const studioUrl = () => new URL('./studio.lighting', import.meta.url).href;
