import {
  InputError,
  instantiate,
  Tokens,
  type Framework,
  type InnerMethods,
  type Method,
  type Optimizer,
  type OptimizerSettings,
  type Options,
  type RunPlan,
} from '@equiripple/core';

/** The optimizer inside the strategies that apply to a run or that its settings name. */
export function applyStrategies(framework: Framework, optimizer: Optimizer, run: RunPlan): Method {
  const plan = { ...run, optimizer };
  const registry = framework.get(Tokens.strategies);
  const named = new Map(
    Object.entries(plan.settings.strategies ?? {}).map(([name, use]) => [registry.get(name), use]),
  );
  let inner: InnerMethods = { method: optimizer, local: optimizer };
  for (const strategy of registry.all().sort((a, b) => a.layer - b.layer)) {
    const applies = strategy.applies?.(plan) ?? false;
    const use = named.get(strategy) ?? applies;
    if (!use && applies && strategy.essential)
      throw new InputError(
        `This problem needs the strategy "${strategy.name}", which is turned off.`,
      );
    if (!use) continue;
    const { method, local } = inner;
    const around = (method: Method): Method =>
      instantiate(
        {
          ...strategy,
          create: (options: Options) => strategy.wrap({ method, local }, options, plan),
        },
        use === true ? {} : use,
      );
    inner = { method: around(method), local: strategy.global ? local : around(local) };
  }
  return inner.method;
}

export function withoutGlobalStrategies<Settings extends OptimizerSettings>(
  framework: Framework,
  settings: Settings,
): Settings {
  const global = framework
    .get(Tokens.strategies)
    .all()
    .filter((strategy) => strategy.global);
  const off = Object.fromEntries(global.map(({ name }) => [name, false]));
  return { ...settings, strategies: { ...settings.strategies, ...off } };
}
