/** Tells type inference of the built-ins whose records do not say all that it needs. */
import type { Operation } from '../../library/operation';
import type { Typing } from '../../library/typing';
import { count, first, last, range, sort } from './functions/arrays';
import { iferror, lookup } from './functions/choices';
import { opposite, plus } from './functions/operators';
import { lookupDecimal } from './functions/rounding-variants';
import {
  adding,
  asFactor,
  asTotal,
  charged,
  emptyList,
  isArray,
  isLabel,
  itemAt,
  larger,
  lesser,
  listed,
  pairedWith,
  pushed,
  spreadListed,
  unmatched,
} from './functions/steps';

export const typings = new Map<Operation, Typing>([
  [plus, 'addsOrJoins'],
  [adding, 'adds'],
  [charged, 'unchanged'],
  [iferror, 'anyArgument'],
  [listed, 'sameElements'],
  [pairedWith, 'sameElements'],
  [sort, 'sameElements'],
  [spreadListed, 'spreadElements'],
  [itemAt, 'element'],
  [first, 'elementOrNull'],
  [last, 'elementOrNull'],
  [lookup, 'lookedUp'],
  [lookupDecimal, 'lookedUp'],
  [lesser, 'bestSoFar'],
  [larger, 'bestSoFar'],
  [asTotal, 'term'],
  [asFactor, 'term'],
  [count, 'count'],
  [range, 'numbers'],
  [emptyList, 'emptyList'],
  [pushed, 'appended'],
  [unmatched, 'fails'],
  [opposite, 'not'],
  [isArray, 'isArray'],
  [isLabel, 'isLabel'],
]);
