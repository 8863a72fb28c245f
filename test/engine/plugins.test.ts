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

describe('the calls of the plugin proposal, on fx', () => {
  const softCap = {
    execute: (value, cap, rate = 0.5) => (value <= cap ? value : cap + (value - cap) * rate),
    minArgs: 2,
    maxArgs: 3,
    description: 'Soft cap',
  };
  beforeAll(() => {
    fx.plugins.register(plugin('rpg-utils', { functions: { softCap } }));
    fx.variables.ATK = 150;
  });
  afterAll(() => {
    fx.plugins.unregister('rpg-utils');
  });

  test('a formula calls the function and reads the variable', () => {
    expect(fx.evaluate('softCap(ATK, 100)')).toBe(125);
  });

  test('hasFunction knows the function', () => {
    expect(fx.hasFunction('softCap')).toBe(true);
  });

  test.each(['list', 'listPlugins'])('%s names the plugin', (method) => {
    expect(fx.plugins[method]()).toEqual(['rpg-utils']);
  });

  test('getFunction gives the definition by its qualified name', () => {
    expect(fx.plugins.getFunction('rpg-utils:softCap')).toBe(softCap);
  });

  test('getFunctionMeta describes the function, whatever the case', () => {
    expect(fx.getFunctionMeta('softcap')).toMatchObject({
      description: 'Soft cap',
      minArgs: 2,
      maxArgs: 3,
      plugin: 'rpg-utils',
      pure: false,
    });
  });

  test('the count of arguments is checked when compiling', () => {
    expect(failure(() => fx.compile('0 && softCap(1)')).code).toBe('ARGUMENT_COUNT');
  });

  test('other engines and managers do not see the plugin', () => {
    expect(createEngine().hasFunction('softCap')).toBe(false);
    expect(new PluginManager().list()).toEqual([]);
  });
});

test('install and uninstall get the engine, the logger and the configuration', () => {
  const { engine, log } = logged();
  const seen = [];
  const hook = ({ fx: own, logger, config }) => {
    seen.push(own, config);
    logger.warn('hello');
  };
  engine.use(plugin('p', { install: hook, uninstall: hook }), { rate: 3 });
  engine.plugins.unregister('p');
  expect(seen).toEqual([engine, { rate: 3 }, engine, { rate: 3 }]);
  expect(log).toEqual(['hello', 'hello']);
});

test("a function's body gets the configuration", () => {
  const engine = createEngine();
  const rate = {
    execute() {
      return this.config.rate;
    },
  };
  engine.use(plugin('p', { functions: { rate } }), { rate: 3 });
  expect(engine.evaluate('rate()')).toBe(3);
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
    expect(engine.plugins.list()).toEqual(['base']);
    expect(engine.hasFunction('f')).toBe(false);
    expect(engine.check('1 <? 2').length).toBeGreaterThan(0);
    expect(log).toEqual([]);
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
  expect(engine.hasFunction('f')).toBe(false);
  expect(failure(() => engine.use(slow)).code).toBe('DUPLICATE_PLUGIN');
  await pending;
  expect(engine.evaluate('f()')).toBe(1);
});

describe('a name that is claimed twice', () => {
  function contested() {
    const { engine, log } = logged();
    engine.use(plugin('one', { functions: { f: giving(1), Floor: giving(9) } }));
    engine.use(plugin('two-2', { functions: { f: giving(2) } }));
    return { engine, log };
  }
  test('goes to the first, and the others are reached through their plugins', () => {
    const { engine } = contested();
    expect(engine.evaluate('[f(), one.f(), ["two-2:f"](), floor(1.5), one.floor()]')).toEqual([
      1, 1, 2, 1, 9,
    ]);
  });

  test('is warned of', () => {
    expect(contested().log).toHaveLength(2);
  });

  test('adds no dependency when it is qualified', () => {
    expect(contested().engine.parse('one.f(x)').dependencies).toEqual(['x']);
  });

  test('passes on when the first is unregistered', () => {
    const { engine } = contested();
    expect(engine.evaluate('f()')).toBe(1);
    engine.plugins.unregister('one');
    expect(engine.evaluate('f()')).toBe(2);
    expect(engine.check('one.f()')[0].code).toBe('UNKNOWN_FUNCTION');
  });

  test('keeps its binding in a compiled formula', () => {
    const { engine } = contested();
    const before = engine.compile('f()');
    engine.plugins.unregister('one');
    expect(before()).toBe(1);
  });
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
