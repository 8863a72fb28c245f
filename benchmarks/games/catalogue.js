/**
 * The model-written games. Each has a folder here, with its `inputs` and its rules `byHand`.
 * `tuned` names a call that is also written for speed, and `change` what an instance sets and gets.
 */
import { readFileSync } from 'node:fs';

const at = (path) => new URL(path, import.meta.url);

export const GAMES = {
  arpg: {
    sheets: at('arpg/sheets/'),
    schema: JSON.parse(readFileSync(at('arpg/schema.json'), 'utf8')),
    calls: ['hero', 'hit', 'ttk', 'drop'],
    tuned: 'hero',
    change: { set: 'level', get: 'ttk' },
  },
  example: {
    sheets: at('../../examples/game/sheets/'),
    schema: { xp: 'number', depth: 'number', bag: ['string'], skill: 'string' },
    calls: ['hero', 'hero.maxHp', 'foe', 'cast', 'riposte', 'reward'],
    change: { set: 'xp', get: 'hero.maxHp' },
  },
  siege: {
    sheets: at('siege/sheets/'),
    calls: ['veteran', 'shot', 'upgradeCost', 'threat', 'payout'],
    change: { set: 'wave', get: 'threat' },
  },
};
