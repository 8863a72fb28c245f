/** Whole games on each route and host, as time over the same games written by hand. */
import { installedHosts } from '../hosts/hosts.js';
import { figure, printTable } from '../print.js';
import { GAMES } from './catalogue.js';
import { ROUTES, scriptFor } from './script.js';

const ROUNDS = 21;
const ON_V8 = ['Node', 'Chromium'];

const ratioOf = ({ ours, theirs }) => ours / theirs;
const shown = (times) => `${figure(ratioOf(times))} (${figure(times.ours)} ns)`;

function geometricMean(values) {
  return Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
}

/** The most that each figure may be. */
function targetsFor(route, host) {
  if (route === 'closures') return { mean: ON_V8.includes(host) ? 3 : 5, instance: 1 };
  return { mean: 1, worst: 1.5, tuned: route === 'built' ? 1.5 : undefined, instance: 1 };
}

function rowOf({ calls, tuned }, route, host, times) {
  const ratios = calls.map((call) => ratioOf(times[call]));
  const figures = {
    mean: geometricMean(ratios),
    worst: Math.max(...ratios),
    ...(tuned && { tuned: ratioOf(times.tuned) }),
    instance: ratioOf(times.instance),
  };
  const targets = targetsFor(route, host);
  const missed = Object.keys(figures).filter((name) => figures[name] > targets[name]);
  return [
    host,
    route,
    ...calls.map((call) => shown(times[call])),
    ...Object.values(figures).map(figure),
    missed.join(', '),
  ];
}

function headingOf({ calls, tuned }) {
  const overTuned = tuned ? [`${tuned} over tuned`] : [];
  return ['Engine', 'Route', ...calls, 'Mean', 'Worst', ...overTuned, 'Instance', 'Targets missed'];
}

/** Each option is a list of names, and is all of them by default. */
export async function runGames({
  games = Object.keys(GAMES),
  routes = Object.keys(ROUTES),
  hosts = Object.keys(installedHosts()),
  rounds = ROUNDS,
} = {}) {
  const runners = installedHosts();
  console.log('Time over plain hand-written code, with the time of one call. Mean is geometric.');
  console.log("Instance is one set and one get, over the table's get.\n");
  for (const name of games) {
    const scripts = {};
    for (const route of routes) scripts[route] = await scriptFor(name, route, rounds);
    const rows = [headingOf(GAMES[name])];
    for (const host of hosts) {
      for (const route of routes) {
        const { times, failure } = await runners[host](scripts[route]);
        if (failure) throw new Error(`${name}, ${route}, on ${host}: ${failure}`);
        rows.push(rowOf(GAMES[name], route, host, times));
      }
    }
    console.log(`The game "${name}"\n`);
    printTable(rows);
  }
}
