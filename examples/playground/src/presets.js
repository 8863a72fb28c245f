export const PRESETS = [
  {
    title: 'Damage after armour', dialect: 'standard', over: 'foe.armour', from: 0, to: 300,
    source: 'round(atk * (crit ? 175% : 1) * 100 / (100 + max(0, foe.armour - pierce)), 1)',
    inputs: { atk: '120', crit: 'false', 'foe.armour': '85', pierce: '20' },
  },
  { title: 'Experience curve', dialect: 'standard', over: 'level', from: 1, to: 60, source: 'floor(base * level ^ growth / 10) * 10', inputs: { base: '40', level: '12', growth: '1.8' } },
  { title: 'Gacha pity', dialect: 'standard', over: 'pull', from: 1, to: 90, source: 'isPity(pull, 90) ? 100 : pityRate(rate, pull, 73, 6)', inputs: { pull: '76', rate: '0.6' } },
  {
    title: 'Carried weight', dialect: 'standard', over: 'strength', from: 1, to: 40,
    source: 'clamp(1.2 - sum(bag[*].weight) / (strength * 3), 0.25, 1)', inputs: { bag: '[{"weight": 12}, {"weight": 7.5}, {"weight": 3}]', strength: '14' },
  },
  { title: 'Find the NaN', dialect: 'standard', over: 'hp', from: 0, to: 100, source: 'heal * (1 - hp / maxHp) + bonus', inputs: { heal: '30', hp: '0', maxHp: '0', bonus: '5' } },
  {
    title: 'Salesforce discount', dialect: 'salesforce', over: 'Amount', from: 0, to: 100_000,
    source: 'ROUND(Amount * (1 - IF(Amount > 50000, 0.15,\n  CASE(Account.Tier__c, "Gold", 0.1, "Silver", 0.05, 0))), 2)', inputs: { Amount: '19999.99', 'Account.Tier__c': 'Gold' },
  },
  {
    title: 'Salesforce due date', dialect: 'salesforce',
    source: '"Due " & TEXT(ADDMONTHS(CloseDate, Term__c)) & " to " & UPPER($User.Alias)', inputs: { CloseDate: '2025-01-31', Term__c: '1', '$User.Alias': 'sales' },
  },
];
