/** The settings that a workbook's formulas are bound with. */
import type { Language } from '../../../analysis/language';
import type { Settings } from '../../../bind/dialect';
import type { CommonOptions } from '../../../bind/options';
import { resolveSettings, snapshotOptions } from '../../../bind/settings';
import { languageOf } from '../../../engine/language';
import type { Engine, EngineOptions, FxPlugin } from '../../../engine/types';
import type { Operation } from '../../../library/operation';
import { randomSource } from '../../../library/random';
import { createEngine } from '../../../root/create';
import { fx } from '../../../root/default';
import { invalidOption } from '../../../syntax/errors';
import { programOf } from '../../../live/table';
import type { Missing } from '../bind/apply';
import { excelRules, pluginName } from '../dialect';
import { named } from '../functions/steps';

export interface WorkbookOptions
  extends Pick<CommonOptions, 'backend'>, Pick<EngineOptions, 'seed' | 'random'> {
  /** The file's name, for error messages. */
  readonly name?: string;
  /** The engine, of any dialect, whose plugins and random source to use; `fx` by default. */
  readonly engine?: Engine<object>;
  /** Plugins for this workbook alone, in place of an `engine`. */
  readonly plugins?: readonly FxPlugin[];
  /** The moment that `NOW` and `TODAY` give, read in UTC. By default they give the local time. */
  readonly now?: Date;
}

/** A function that is not there fails when it is called, so that an untaken branch may have one. */
class Functions extends Map<string, Operation> {
  override get(name: string): Operation {
    const key = name.toLowerCase();
    return super.get(key) ?? super.get(pluginName(key)) ?? this.missing(name);
  }

  private missing(name: string): Missing {
    const known = [...this.values()].map((operation) => operation.name);
    const reason = excelRules.wording.unknownFunction(name, known);
    return { name, params: { '...values': 'array' }, returns: 'unknown', body: () => null, reason };
  }
}

async function engineFor({ engine, plugins }: WorkbookOptions): Promise<Engine<object>> {
  if (!plugins) return engine ?? (fx as Engine<object>);
  if (engine || !Array.isArray(plugins)) {
    throw invalidOption(
      'The option "plugins" is a list of plugins, and takes the place of "engine".',
    );
  }
  const own = createEngine();
  for (const plugin of plugins) await own.use(plugin);
  return own as Engine<object>;
}

export async function settingsFor(options: WorkbookOptions): Promise<Settings> {
  const { seed, random, backend } = options;
  const given = programOf((await engineFor(options)).compileTable({})).settings;
  const added = [...new Set(given.language.functions.values())].filter(({ plugin }) => plugin);
  const { syntax, functions } = languageOf(excelRules, [{ functions: added, operators: [] }]);
  const language: Language = { syntax, functions: new Functions(functions).set('_name', named) };
  const isOwnSource = seed !== undefined || random !== undefined;
  return resolveSettings(
    {
      dialect: excelRules,
      language,
      logger: given.logger,
      random: isOwnSource ? randomSource(seed, random) : given.random,
    },
    { backend: given.backend },
    snapshotOptions({ backend }, excelRules, () => true),
  );
}
