/** Makes the module for some inputs and outputs of an Excel workbook. It is loaded only for that. */
import type { LinkOptions } from '../module/plugins';
import { moduleText } from '../dialects/excel/module/text';
import { moduleTypes } from '../dialects/excel/module/types';
import { makePlan } from '../dialects/excel/plan/make';
import { planWarnings } from '../dialects/excel/plan/warnings';
import { loadWorkbook, modelOf } from '../dialects/excel/workbook';
import type { Engine } from '../engine/types';
import { readBytes } from './disk';
import type { BuildOptions } from './options';

export async function workbookModule(
  { root = '.', input, inputs, outputs }: BuildOptions,
  engine: Engine,
  linking: LinkOptions,
): Promise<{ code: string; declarations: string; entries: number; warnings: string[] }> {
  const [name] = [input].flat();
  const model = modelOf(await loadWorkbook(await readBytes(name, root), { name, engine }));
  const plan = makePlan(model, { inputs, outputs: outputs! });
  const { text, hasRandom } = moduleText(plan, model.shapes, linking);
  return {
    code: text,
    declarations: moduleTypes(plan, model, hasRandom),
    entries: plan[3].length,
    warnings: planWarnings(plan, model),
  };
}
