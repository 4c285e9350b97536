import { type LengthUnit, METRES } from './values.ts';

/** A length as a dimension shows it, such as `800 mm` or `1,25 m`. Without a unit, it takes the one that reads best. */
export function formatLength(
  metres: number,
  given: LengthUnit | undefined,
  language: string | undefined,
): string {
  const unit = given ?? (metres < 0.9995 ? 'mm' : 'm');
  const value = metres / METRES[unit];
  const digits = value < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: value < 10 ? 2 : 1 };
  const options = { ...digits, ...(unit === 'm' && value >= 1 && { maximumFractionDigits: 3 }) };
  let format: Intl.NumberFormat;
  try {
    format = new Intl.NumberFormat(language?.replaceAll('_', '-') || 'en', options);
  } catch {
    format = new Intl.NumberFormat('en', options);
  }
  return `${format.format(value)} ${unit}`;
}
