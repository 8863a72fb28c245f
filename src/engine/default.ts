import { createEngine, type Engine } from './engine';
import { provideEngines } from './plugin-manager';

/** The default engine. The package's free functions are its methods. */
export const fx: Engine = createEngine();

provideEngines(createEngine);
