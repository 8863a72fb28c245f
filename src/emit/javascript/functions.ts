/** Writes a function of the program as JavaScript, for `codegen` and for built modules alike. */
import type { Func } from '../../program/nodes';
import type { Linker } from './linker';
import { Names } from './names';
import { braced, Statements } from './statements';
import { commentText, indented } from './text';

/** The declaration of a function, under its comment. */
export function functionText(func: Func, link: Linker): string {
  const name = link.func(func);
  const statements = new Statements(func, link, new Names(link.names));
  const parameters = func.parameters.map((parameter) => statements.variables.nameOf(parameter));
  let body = statements.block(func.body);
  if (func.exported) {
    const [inputs] = parameters;
    const { entry } = func.exported;
    const args = ['error', inputs, ...(entry === undefined ? [] : [entry])];
    const failure = `throw ${link.table()}.failure(${args.join(', ')});`;
    const attempt = ['try {', ...indented(body), ...braced('} catch (error)', [failure])];
    body = [`${inputs} ??= ${link.support('NO_FIELDS')};`, ...attempt];
  }
  const declaration = braced(`function ${name}(${parameters.join(', ')})`, body);
  return [`/** ${commentText(func.comment)} */`, ...declaration, ''].join('\n');
}
