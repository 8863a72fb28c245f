/** Writes the script that times one game on one route, for any host to run. */
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'formulith/vite';
import { bundle } from '../hosts/bundle.js';
import { GAMES } from './catalogue.js';

const json = JSON.stringify;

/**
 * An engine learns what a call site calls for each place in the source, so each thing that is timed
 * gets a copy of this text. Every result is added up or kept, so that it has to be made.
 */
const LOOP = `(run, inputs) => function () {
  const kept = (this.kept ??= new Array(16).fill(null));
  let total = 0;
  for (let index = 0; index < inputs.length; index++) {
    const result = run(inputs[index]);
    if (typeof result === 'number') total += result;
    else kept[index & 15] = result;
  }
  this.total = total;
  return inputs.length;
}`;

function sheetsIn(folder) {
  const files = readdirSync(folder).sort();
  return Object.fromEntries(
    files.map((file) => [file, readFileSync(new URL(file, folder), 'utf8')]),
  );
}

async function built(name, { sheets, schema }) {
  const output = fileURLToPath(new URL(`../../build/bench/games/${name}.js`, import.meta.url));
  const input = readdirSync(sheets).sort();
  await build({
    root: fileURLToPath(sheets),
    input,
    output,
    schema,
    plugins: ['formulith/plugins'],
  });
  return `import { get, instance, random } from ${json(output)};
    const open = async () => ({ get, instance, random });`;
}

const live =
  (backend) =>
  (_, { schema }) => `import { createEngine } from 'formulith';
  import { loadTables } from 'formulith/files';
  import { rpgPlugin } from 'formulith/plugins';
  function open() {
    const engine = createEngine(${json({ backend, schema })});
    engine.use(rpgPlugin);
    return loadTables(sheets, { engine });
  }`;

/** Each gives the text of a function `open`, which promises the table. */
export const ROUTES = { built, codegen: live('codegen'), closures: live(undefined) };

export async function scriptFor(name, route, rounds) {
  const game = GAMES[name];
  const { calls, tuned, change } = game;
  // Two for each call, for the tuned one and for the instance.
  const loops = Array(2 * (calls.length + 2)).fill(LOOP);
  const text = `import { raceGame } from './driver.js';
    import { byHand } from './${name}/by-hand.js';
    import { inputs } from './${name}/inputs.js';
    ${await ROUTES[route](name, game)}
    const sheets = ${json(sheetsIn(game.sheets))};
    const loops = [${loops.join(', ')}];
    const accessors = {
      reading: (from) => from.${change.set},
      writing: (to, value) => (to.${change.set} = value),
    };
    const page = { sheets, byHand, inputs, loops, accessors };
    open()
      .then((table) => raceGame(${json({ calls, tuned, change })}, { ...page, table }, ${rounds}))
      .then((times) => report({ times }), (error) => report({ failure: String(error) }));`;
  return bundle(text, new URL('.', import.meta.url));
}
