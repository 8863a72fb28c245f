import { importBuilt } from '../built.js';
import { getting, contenders as portable } from '../contenders/stats.js';
import { definitions } from '../workloads/stats.js';

export const contenders = {
  ...portable,
  'get, codegen': () => portable.get({ backend: 'codegen' }),
  'get, built': async () => getting((await importBuilt(definitions)).get('rating')),
};
