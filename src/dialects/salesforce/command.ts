/** What the `formulith` command needs to know of the dialect. */
import { salesforceDialect } from './api/engine';
import { parseInstant } from './functions/calendar';

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-]\d\d:?\d\d))?$/;

/** The dialect has dates, which text files can only write as ISO text. */
function fromText(value: unknown): unknown {
  if (typeof value !== 'string' || !ISO_DATE.test(value)) return value;
  const time = parseInstant(value);
  return Number.isNaN(time) ? value : new Date(time);
}

function isTextField(describeType: string): boolean {
  return /^(?:string|textarea|phone|id|reference|picklist|email|url)$/.test(describeType);
}

export const commandDialect = {
  rules: salesforceDialect,
  caseBlind: true,
  whyNoBuild: 'the small runtime has no decimal arithmetic',
  fromText,
  isTextField,
};
