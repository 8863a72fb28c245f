/** What the `formulith` command needs to know of the dialect. */
import { salesforceDialect } from './api/engine';
import { toFormulaType } from './catalog';
import { parseInstant } from './functions/calendar';
import { isTextType } from './functions/comparison';

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-]\d\d:?\d\d))?$/;

/** The dialect has dates, which text files can only write as ISO text. */
function fromText(value: unknown): unknown {
  if (typeof value !== 'string' || !ISO_DATE.test(value)) return value;
  const time = parseInstant(value);
  return Number.isNaN(time) ? value : new Date(time);
}

function isTextField(describeType: string): boolean {
  const type = toFormulaType(describeType);
  return type !== 'any' && isTextType(type);
}

export const commandDialect = {
  rules: salesforceDialect,
  whyNoBuild: 'the small runtime has no decimal arithmetic',
  fromText,
  isTextField,
};
