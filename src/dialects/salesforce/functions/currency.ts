import type { Operation } from '../../../library/operation';
import { formatNumber, toPlaces } from './decimal';
import { invalid, numberArg, textArg, textResult, type Value } from './values';

const placesByCode = new Map<string, number>([['', 2]]);

/** The decimal places of a currency, as the host knows them. */
function placesOf(currency: string): number {
  if (!placesByCode.has(currency)) {
    const options = new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions();
    placesByCode.set(currency, options.maximumFractionDigits ?? 2);
  }
  return placesByCode.get(currency)!;
}

export const formatCurrency: Operation = {
  name: 'FORMATCURRENCY',
  description: "An amount after its ISO code, with the currency's decimal places.",
  example: 'FORMATCURRENCY("USD", 1234.5) // "USD 1,234.50"',
  params: { code: 'string', amount: 'number' },
  returns: 'string',
  body(currency: Value, value: Value) {
    const code = textArg(this, currency).toUpperCase();
    const amount = numberArg(this, value);
    if (amount === null) return null;
    if (!/^(?:[A-Z]{3})?$/.test(code)) {
      throw invalid(this, 'needs a currency code of three letters, such as "USD".');
    }
    const places = placesOf(code);
    const [whole, fraction = ''] = formatNumber(toPlaces(amount, places, 'round')).split('.');
    const grouped = whole.replace(/\B(?=(?:\d{3})+$)/g, ',');
    const digits = places > 0 ? `${grouped}.${fraction.padEnd(places, '0')}` : grouped;
    return textResult(this, code ? `${code} ${digits}` : digits);
  },
};
