/**
 * Times whole games against the same written by hand. Run it after a build.
 *
 *     node benchmarks/games.js [--hosts node,chromium,firefox,jsc,jsc-no-jit]
 *       [--game arpg,example,siege] [--route built,codegen,closures] [--rounds 21]
 *
 * By default it runs every game and route, on Node. `--hosts all` takes each installed engine.
 */
import { parseArgs } from 'node:util';
import { GAMES } from './games/catalogue.js';
import { runGames } from './games/run.js';
import { ROUTES } from './games/script.js';
import { installedHosts } from './hosts/hosts.js';

const text = { type: 'string' };
const { values } = parseArgs({ options: { hosts: text, game: text, route: text, rounds: text } });

const spelt = (name) => name.toLowerCase().replace(/\W+/g, '-');

function refuse(message) {
  console.error(message);
  process.exit(2);
}

/** The keys of `known` that an option lists. */
function chosen(option, known, list = 'all') {
  const names = Object.keys(known);
  if (list === 'all') return names;
  return list.split(',').map((word) => {
    const name = names.find((each) => spelt(each) === word);
    return name ?? refuse(`--${option} has no "${word}". It takes ${names.map(spelt).join(', ')}.`);
  });
}

if (values.rounds && !/^[1-9]\d*$/.test(values.rounds)) refuse('--rounds takes a whole number.');

await runGames({
  games: chosen('game', GAMES, values.game),
  routes: chosen('route', ROUTES, values.route),
  hosts: chosen('hosts', installedHosts(), values.hosts ?? 'node'),
  rounds: values.rounds,
});
