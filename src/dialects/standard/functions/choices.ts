import { BOUND_AWAY, type Operation, type Thunk } from '../../../library/operation';
import { commonType } from '../../../library/signature';
import { LimitError } from '../../../syntax/errors';
import { asFault } from '../../../syntax/fault';
import { lookupDecimal } from './rounding-variants';
import { valueForThreshold } from './thresholds';

export const ifs: Operation = {
  name: 'ifs',
  description: 'The value after the first condition that holds, or else the default.',
  example: 'ifs(20 < 10, "low", 20 < 50, "hurt", "well") // "hurt"',
  params: { condition: 'unknown', value: 'unknown', '...more': 'unknown' },
  returns: 'unknown',
  feature: 'choice',
  lazy: true,
  body: BOUND_AWAY,
};

export const switching: Operation = {
  name: 'switch',
  description: 'The result after the first case that equals the value, or else the default.',
  example: 'switch("ice", "fire", 2, "ice", 3, 1) // 3',
  params: { value: 'unknown', case: 'unknown', result: 'unknown', '...more': 'unknown' },
  returns: 'unknown',
  feature: 'choice',
  lazy: true,
  body: BOUND_AWAY,
};

export const naming: Operation = {
  name: 'let',
  description: 'Names some values, each computed once, for the last argument to use.',
  example: 'let(hit, 10, hit + hit / 2) // 15',
  params: { name: 'unknown', value: 'unknown', '...more': 'unknown', body: 'unknown' },
  returns: 'unknown',
  feature: 'local_name',
  body: BOUND_AWAY,
};

export const lookup: Operation = {
  name: 'lookup',
  description: 'The value for the last threshold that is not above `x`.',
  example: 'lookup(299, [0, 100, 300], [1, 2, 3]) // 2',
  params: { x: 'number', thresholds: 'array', values: 'array' },
  returns: 'unknown',
  form: 'threshold',
  feature: 'choice',
  passes: true,
  select: (_, { rounding }) => (rounding === 'decimal' ? lookupDecimal : undefined),
  body: valueForThreshold,
};

export const iferror: Operation = {
  name: 'iferror',
  description: 'A value, or the fallback if it fails or is NaN or infinite. Limits still fail.',
  example: 'iferror(4 / 0, 4) // 4',
  params: { value: 'unknown', fallback: 'unknown' },
  returns: commonType,
  feature: 'choice',
  lazy: true,
  passes: true,
  body(attempt: Thunk, fallback: Thunk) {
    try {
      const value = attempt();
      if (typeof value !== 'number' || Number.isFinite(value)) return value;
    } catch (thrown) {
      const { kind, code, escapes } = asFault(thrown);
      if (kind === LimitError || escapes || code === 'HOST_LIMIT' || code === 'ASYNC_FUNCTION') {
        throw thrown;
      }
    }
    return fallback();
  },
};
