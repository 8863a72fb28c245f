import { createEngine, fx, PluginManager } from 'formulith';
import { failure, rejection } from '../support/errors';

const plugin = (name, rest) => ({ name, version: '1.2.3', ...rest });
const giving = (value) => ({ execute: () => value });

function logged(options) {
  const log = [];
  return {
    log,
    engine: createEngine({
      ...options,
      logger: { warn: (message) => log.push(message), error: (message) => log.push(message) },
    }),
  };
}

test('the calls of the plugin proposal run on fx', () => {
  const softCap = {
    execute: (value, cap, rate = 0.5) => (value <= cap ? value : cap + (value - cap) * rate),
    minArgs: 2,
    maxArgs: 3,
    description: 'Soft cap',
  };
  fx.plugins.register(plugin('rpg-utils', { functions: { softCap } }));
  fx.variables.ATK = 150;
  expect([
    fx.evaluate('softCap(ATK, 100)'),
    fx.hasFunction('softCap'),
    fx.plugins.list(),
    fx.plugins.listPlugins(),
  ]).toEqual([125, true, ['rpg-utils'], ['rpg-utils']]);
  expect(fx.plugins.getFunction('rpg-utils:softCap')).toBe(softCap);
  expect(fx.getFunctionMeta('softcap')).toMatchObject({
    description: 'Soft cap',
    minArgs: 2,
    maxArgs: 3,
    plugin: 'rpg-utils',
    pure: false,
  });
  expect(failure(() => fx.compile('0 && softCap(1)')).code).toBe('ARGUMENT_COUNT');
  expect([createEngine().hasFunction('softCap'), new PluginManager().list()]).toEqual([false, []]);
  fx.plugins.unregister('rpg-utils');
});

test('install and uninstall get the engine, the logger and the configuration; so does a body', () => {
  const { engine, log } = logged();
  const seen = [];
  const hook = ({ fx: own, logger, config }) => (seen.push(own, config), logger.warn('hello'));
  engine.use(
    plugin('p', {
      install: hook,
      uninstall: hook,
      functions: {
        rate: {
          execute() {
            return this.config.rate;
          },
        },
      },
    }),
    { rate: 3 },
  );
  expect(engine.evaluate('rate()')).toBe(3);
  engine.plugins.unregister('p');
  expect([seen, log]).toEqual([
    [engine, { rate: 3 }, engine, { rate: 3 }],
    ['hello', 'hello'],
  ]);
});

describe('registration is all or nothing', () => {
  const listen = {
    listeners: {
      ping: () => {
        throw new Error('heard');
      },
    },
    operators: { '<?': { execute: Math.min } },
  };
  const broken = (rest) => plugin('bad', { ...listen, functions: { f: giving(1) }, ...rest });

  test.each([
    ['INVALID_PLUGIN', null],
    ['INVALID_PLUGIN', broken({ version: 'one' })],
    ['INVALID_PLUGIN', broken({ name: 'a:b' })],
    ['INVALID_PLUGIN', broken({ functions: { f: giving(1), g: () => 1 } })],
    ['INVALID_PLUGIN', broken({ functions: { f: { ...giving(1), minArgs: 2, maxArgs: 1 } } })],
    ['INVALID_OPERATOR', broken({ operators: { '<?': giving(1), '+': giving(1) } })],
    ['DUPLICATE_PLUGIN', broken({ name: 'base' })],
    ['MISSING_DEPENDENCY', broken({ dependencies: ['other'] })],
    ['MISSING_DEPENDENCY', broken({ dependencies: ['base@^2.0.0'] })],
    [
      'PLUGIN_INSTALL_FAILED',
      broken({
        install({ fx: own }) {
          own.on('ping', listen.listeners.ping);
          throw new Error('no');
        },
      }),
    ],
    ['PLUGIN_INSTALL_FAILED', broken({ install: async () => Promise.reject(new Error('no')) })],
    [
      'PLUGIN_INSTALL_FAILED',
      broken({
        async install({ fx: own }) {
          own.on('ping', listen.listeners.ping);
          await null;
          throw new Error('no');
        },
      }),
    ],
  ])('%s (%#)', async (code, candidate) => {
    const { engine, log } = logged();
    engine.use(plugin('base'));
    engine.on('plugin:registered', () => log.push('registered'));
    expect((await rejection(engine.plugins.register(candidate))).code).toBe(code);
    engine.emit('ping');
    expect([
      engine.plugins.list(),
      engine.hasFunction('f'),
      engine.check('1 <? 2').length > 0,
      log,
    ]).toEqual([['base'], false, true, []]);
    await engine.use(broken());
  });

  test('a failing install takes with it the plugins that it brought in', () => {
    const engine = createEngine();
    failure(() =>
      engine.use(
        plugin('outer', {
          install({ fx: own }) {
            own.use(plugin('inner'));
            throw new Error('no');
          },
        }),
      ),
    );
    expect(engine.plugins.list()).toEqual([]);
  });

  test('use throws at once where it can', () => {
    expect(failure(() => createEngine().use({ name: 'x' })).message).toContain('"version"');
  });
});

test.each([
  ['*', true],
  ['1', true],
  ['1.2', true],
  ['1.x', true],
  ['^1.0.0', true],
  ['^1', true],
  ['~1.2.0', true],
  ['~1', true],
  ['>=1.0.0 <2.0.0', true],
  ['>=1.2', true],
  ['^0.1.0 || ^1.1.0', true],
  ['1.0.0 - 1.3.0', true],
  ['1.2.3', true],
  ['1.*', true],
  ['<=1.2', true],
  ['=1.2', true],
  ['>= 1', true],
  ['>1', false],
  ['>1.2', false],
  ['^0', false],
  ['2', false],
  ['~1.1.0', false],
  ['^1.3.0', false],
  ['<1.2.3', false],
  ['newest', false],
])('version 1.2.3 is in %s: %s', async (range, fits) => {
  const engine = createEngine();
  engine.use(plugin('@scope/base'));
  expect(
    await engine.plugins.register(plugin('user', { dependencies: [`@scope/base@${range}`] })).then(
      () => true,
      () => false,
    ),
  ).toBe(fits);
});

test('an asynchronous install holds the plugin back, and its name', async () => {
  const engine = createEngine();
  const slow = plugin('slow', { install: async () => {}, functions: { f: giving(1) } });
  const pending = engine.use(slow);
  expect([engine.hasFunction('f'), failure(() => engine.use(slow)).code]).toEqual([
    false,
    'DUPLICATE_PLUGIN',
  ]);
  await pending;
  expect(engine.evaluate('f()')).toBe(1);
});

test('names go to the first, and pass on; compiled formulas keep their binding', () => {
  const { engine, log } = logged();
  engine.use(plugin('one', { functions: { f: giving(1), Floor: giving(9) } }));
  engine.use(plugin('two-2', { functions: { f: giving(2) } }));
  const before = engine.compile('f()');
  expect(engine.evaluate('[f(), one.f(), ["two-2:f"](), floor(1.5), one.floor()]')).toEqual([
    1, 1, 2, 1, 9,
  ]);
  expect([log.length, engine.parse('one.f(x)').dependencies]).toEqual([2, ['x']]);
  engine.plugins.unregister('one');
  expect([engine.evaluate('f()'), before(), engine.check('one.f()')[0].code]).toEqual([
    2,
    1,
    'UNKNOWN_FUNCTION',
  ]);
});

test('unregistering removes listeners, and waits for dependents', () => {
  const { engine, log } = logged();
  for (const event of ['plugin:registered', 'plugin:unregistered']) {
    engine.on(event, ({ name }) => log.push(`${event} ${name}`));
  }
  engine.use(plugin('base', { listeners: { hit: (amount) => log.push(amount) } }));
  engine.use(plugin('user', { dependencies: ['base@1'] }));
  engine.emit('hit', 5);
  expect(failure(() => engine.plugins.unregister('base')).message).toContain('"user"');
  for (const name of ['user', 'base', 'unknown']) engine.plugins.unregister(name);
  engine.emit('hit', 6);
  expect(log).toEqual([
    'plugin:registered base',
    'plugin:registered user',
    5,
    'plugin:unregistered user',
    'plugin:unregistered base',
  ]);
});

test('a failing listener is logged, and off removes one', () => {
  const { engine, log } = logged();
  const handler = () => log.push('heard');
  engine.on('e', () => {
    throw new Error('oops');
  });
  engine.on('e', handler);
  engine.emit('e');
  engine.off('e', handler);
  engine.emit('e');
  expect(log).toEqual([expect.stringContaining('oops'), 'heard', expect.stringContaining('oops')]);
});

describe.each(['closures', 'codegen'])('functions on %s', (backend) => {
  const using = (functions) => {
    const engine = createEngine({ backend });
    engine.use(plugin('p', { functions }));
    return engine;
  };

  test('only pure calls are folded', () => {
    const calls = { pure: 0, impure: 0 };
    const formula = using({
      pure: { pure: true, execute: () => ++calls.pure },
      impure: { execute: () => ++calls.impure },
    }).compile('pure(1) + impure(1)');
    expect([formula(), formula(), calls]).toEqual([2, 3, { pure: 1, impure: 2 }]);
  });

  test('any values pass, declared types convert and check, and arguments can be lazy', () => {
    const engine = using({
      all: { execute: (...args) => args },
      sorted: { execute: (list) => list.sort() },
      shout: { params: ['string'], returns: 'string', execute: (text) => text.toUpperCase() },
      twice: { lazy: true, execute: (first) => first() + first() },
      leak: giving(() => 1),
    });
    expect(
      engine.evaluate(
        '[all(), all("a", true, [1], 4, 5, 6), sorted([2, 1]), shout(n), twice(n, gone), leak()]',
        { n: 4 },
      ),
    ).toEqual([[], ['a', true, [1], 4, 5, 6], [1, 2], '4', 8, undefined]);
    expect([
      engine.compile('shout(x)').type,
      engine.check('shout(n) * 2', { schema: { n: 'number' } }).length,
    ]).toEqual(['string', 2]);
    expect(failure(() => engine.evaluate('twice(gone)', {}))).toMatchObject({
      code: 'MISSING_FIELD',
      span: { start: 6, end: 10 },
    });
  });

  test('what a plugin throws is the cause', () => {
    const cause = new RangeError('bad');
    expect(
      failure(() =>
        using({
          f: {
            execute() {
              throw cause;
            },
          },
        }).evaluate('1 + f()'),
      ),
    ).toMatchObject({ name: 'EvaluationError', cause, span: { start: 4, end: 7 } });
  });

  test('an asynchronous function is awaited on the branch taken, and refused elsewhere', async () => {
    const asked = [];
    const engine = using({
      price: {
        async: true,
        execute: async (id) => (
          asked.push(id),
          id === 'x' ? Promise.reject(new Error('down')) : id * 10
        ),
      },
      sneaky: { execute: async () => 1 },
      rescue: {
        lazy: true,
        execute(value, fallback) {
          try {
            return value();
          } catch {
            return fallback();
          }
        },
      },
    });
    const results = await Promise.all(
      [1, 0].map((n) =>
        engine.evaluateAsync('n ? price(1) + price(price(2)) : price(3) || price(4)', { n }),
      ),
    );
    expect([results, asked.sort()]).toEqual([
      [210, 30],
      [1, 2, 20, 3],
    ]);
    expect([
      await engine.evaluateAsync('rescue(price("x"), price(5))'),
      await engine.evaluateAsync('1 + 1'),
      engine.check('price(1)'),
    ]).toEqual([50, 2, []]);
    expect(
      (await rejection(engine.evaluateAsync('o', { o: { then: (resolve) => resolve(1) } }))).code,
    ).toBe('ASYNC_FUNCTION');
    expect((await rejection(engine.evaluateAsync('price("x")'))).cause.message).toBe('down');
    for (const run of [
      () => engine.evaluate('price(1)'),
      () => engine.evaluate('sneaky()'),
      () => engine.compileTable({ a: 'price(1)' }),
    ]) {
      expect(failure(run).message).toContain('evaluateAsync');
    }
  });
});
