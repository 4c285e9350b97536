/** A number with a comma, as a program writes it that follows its user's locale: `1,5`, `1.234,5` or `1,234.5`. */
const WITH_COMMA =
  /(?<=^|[\s>"'])[-+]?(?:(?:\d{1,3}(?:\.\d{3})+|\d+),\d+|\d{1,3}(?:,\d{3})+\.\d+)(?:e[-+]?\d+)?(?=$|[\s<"'])/gi;

const withPoint = (number: string) =>
  /,\d+\./.test(number) ? number.replaceAll(',', '') : number.replaceAll('.', '').replace(',', '.');

/** Gives numbers decimal points in those stretches of a text that `numeric` finds. Names keep their commas. */
export const mendCommas = (text: string, numeric: RegExp) =>
  /\d,\d/.test(text) ? text.replace(numeric, (numbers) => numbers.replace(WITH_COMMA, withPoint)) : text;
