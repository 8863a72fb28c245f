import type { Operation } from '../../../library/operation';
import { contextFunctions } from './context';
import { formatCurrency } from './currency';
import { dateFunctions } from './dates';
import { htmlFunctions } from './html';
import { jsonFunctions } from './json';
import { logicFunctions } from './logic';
import { mathFunctions } from './math';
import { patternFunctions } from './patterns';
import { textFunctions } from './text';

/** The dialect's functions, under the headings of the reference page. */
export const salesforceTopics: Readonly<Record<string, readonly Operation[]>> = {
  Logic: logicFunctions,
  Numbers: mathFunctions,
  Text: [...textFunctions, formatCurrency, ...patternFunctions, ...jsonFunctions],
  'HTML and encoding': htmlFunctions,
  'Dates and times': dateFunctions,
  Context: contextFunctions,
};

export const salesforceFunctions: readonly Operation[] = Object.values(salesforceTopics).flat();
