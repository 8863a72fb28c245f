/** Maps `--dialect` to what the commands need to know of a dialect. */
import type { Dialect } from '../bind/dialect';
import { UsageError } from './usage';

export interface CommandDialect {
  /** For the engine, unless it is the default. */
  readonly rules?: Dialect<object>;
  /** Why `build` cannot serve the dialect, if it cannot. */
  readonly whyNoBuild?: string;
  /** Reads the values that files can only write as text, and leaves any other as it is. */
  readonly fromText?: (value: unknown) => unknown;
  /** Whether a field of this type in a schema holds text. */
  readonly isTextField: (type: string) => boolean;
}

const STANDARD: CommandDialect = { isTextField: (type) => type === 'string' };

export async function loadDialect(name = 'standard'): Promise<CommandDialect> {
  if (name === 'standard') return STANDARD;
  if (name === 'salesforce') return (await import('../dialects/salesforce/command')).commandDialect;
  throw new UsageError(`Unknown dialect "${name}". Use standard or salesforce.`);
}
