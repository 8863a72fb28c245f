export { gachaPlugin } from './gacha';
export { rpgPlugin } from './rpg';
