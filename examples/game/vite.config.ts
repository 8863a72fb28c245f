import { rpgPlugin } from 'formulith/plugins';
import formulith from 'formulith/vite';

export default {
  plugins: [
    formulith({
      input: ['sheets/rules.csv', 'sheets/skills.csv', 'sheets/levels.csv', 'sheets/loot.csv'],
      output: 'src/balance.js',
      schema: { xp: 'number', depth: 'number', bag: ['string'], skill: 'string' },
      plugins: [rpgPlugin],
      seed: 'ember',
      // The names that the game passes to `get`. Leave this out to ship the whole table.
      only: [
        'hero',
        'hero.maxHp',
        'foe',
        'foe.name',
        'foe.maxHp',
        'cast',
        'riposte',
        'reward',
        'skills',
        'skillIds',
        'loot',
      ],
    }),
  ],
};
