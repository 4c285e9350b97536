// Names as modelling tools write them, turned into words for a heading.

/** What exporters and filing habits add to a name. */
const NOISE =
  /^(standard|default|parts?|node|mesh|geo|geometry|copy|instance|final|draco|meshopt|glb|gltf|binary|lod\d*|v\d+|colou?r|\d+)$/i;
/** A name of only these says nothing. */
const GENERIC =
  /^(body|object|model|group|solid|shape|scene|root|material|primitive|polysurface|nauo\d*|compound|cube|cylinder|sphere|plane|untitled|scan|chunk)$/i;
const SIDES: Record<string, string> = {
  l: 'left',
  r: 'right',
  left: 'left',
  right: 'right',
  front: 'front',
  rear: 'rear',
};

const sideOf = (word: string) =>
  Object.hasOwn(SIDES, word.toLowerCase()) ? SIDES[word.toLowerCase()] : undefined;

/** Splits at punctuation, capitals and numbers. A code such as `M5x25` or `DIN912` stays whole. */
function split(name: string): string[] {
  return name
    .normalize('NFC')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/([\p{Lu}\d])(\p{Lu}\p{Ll})/gu, '$1 $2')
    .replace(/(\p{Ll}{2})(\d)/gu, '$1 $2')
    .replace(/(?<= [LR])(?=\d)/g, ' ')
    .split(/[\s_:|-]+|(?<!\d)\.|\.(?!\d)/)
    .filter(Boolean);
}

const sentence = (words: string[]) =>
  words
    .map((word) => (/^\p{Lu}\p{Ll}+$/u.test(word) ? word.toLowerCase() : word))
    .join(' ')
    .replace(/^./u, (first) => first.toUpperCase());

/** Every word of a name: for a clip, a variant or a camera, whose number may be all that tells it from the next. */
export const inWords = (name: string) => sentence(split(name));

/** A file's name, without the notes at its end. */
export function titleOfFile(name: string): string {
  const words = split(name);
  const isNote = (word = '') => NOISE.test(word) && !/^\d+$|^parts?$|^colou?r$/i.test(word);
  while (words.length > 1 && isNote(words.at(-1))) words.pop();
  return sentence(words);
}

const meaningful = (name: string) => split(name).filter((word) => !NOISE.test(word));

/** What a part is, without its numbers and with its side first. Empty if the name says nothing. */
export function titleOfPart(name: string): string {
  const words = meaningful(name);
  const nouns = words.filter((word) => !sideOf(word));
  if (nouns.length === 0) return sentence(words);
  if (nouns.every((word) => GENERIC.test(word) || word[0] === '#')) return '';
  return sentence([...words.flatMap((word) => sideOf(word) ?? []), ...nouns]);
}

/** The same for the left door and the right one. */
export const kindOfPart = (name: string) =>
  meaningful(name)
    .filter((word) => !sideOf(word))
    .join(' ')
    .toLowerCase();

export const isFastener = (name: string) =>
  split(name).some((word) => /^(screw|bolt|nut|washer|rivet)s?$/i.test(word));
