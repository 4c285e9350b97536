/** What a nest cannot do without, in the words that the browser and the build both use. */
export const NO_LINKS = 'a nest has no links. Put an <a href> in it for each doll.';
export const ONE_PART = 'a nest needs a model of two parts. Export its lid and its body as separate objects.';
