import {
  complexZeros,
  type Analysis,
  type Network,
  type Quantity,
  type Reading,
} from '@equiripple/core';
import type { State } from '../project.js';
import { pointIn } from './state.js';

/**
 * The networks of all the states as one, in the variables of the whole design. A quantity names its
 * state, or else is read in the first. A sweep analyses only the states that its probes name.
 */
export function statesNetwork(states: readonly State[], variableCount: number): Network {
  const networks = states.map(({ project }) => project.network);
  const route = ({ state: name, ...quantity }: Quantity): [State, Quantity] => [
    states.find((state) => state.name === name) ?? states[0],
    quantity,
  ];
  const engines = new Set(networks.map(({ engine }) => engine));
  return {
    engine: [...engines].join(', '),
    differentiable: networks.every(({ differentiable }) => differentiable),
    costly: networks.some(({ costly }) => costly),
    // A getter, since a simulator learns its precision as it runs.
    get precision() {
      return worstPrecision(networks);
    },
    resonances: networks.every(({ resonances }) => resonances)
      ? (values, named, band) => {
          const [state, quantity] = route(named);
          const { resonances } = state.project.network as Required<Network>;
          return resonances(pointIn(state, values), quantity, band);
        }
      : undefined,
    variablesOf: (quantity) => route(quantity)[0].indices.filter((index) => index >= 0),

    sweep(probes, by = [...Array(variableCount).keys()], often) {
      const routes = probes.map(({ quantity }) => route(quantity));
      const parts = [...new Set(routes.map(([state]) => state))].map((state) => {
        const own = [...probes.keys()].filter((p) => routes[p][0] === state);
        const columns = [...by.keys()].filter((column) => state.indices.includes(by[column]));
        const sweep = state.project.network.sweep(
          own.map((p) => ({ ...probes[p], quantity: routes[p][1] })),
          columns.map((column) => state.indices.indexOf(by[column])),
          often,
        );
        return { state, own, columns, sweep };
      });

      return {
        async analyze(values, { derivatives, signal } = {}) {
          const analyses = await Promise.all(
            parts.map(async ({ state, sweep }) =>
              sweep.analyze(pointIn(state, values), { derivatives, signal }),
            ),
          );
          const readings: Reading[] = [];
          parts.forEach(({ state, own, columns }, k) => {
            const wanted = derivatives && state.project.network.differentiable;
            analyses[k].readings.forEach((reading, r) => {
              readings[own[r]] = wanted ? withColumns(reading, columns, by.length) : reading;
            });
          });
          const failed = analyses.findIndex(({ failure }) => failure);
          const name = parts[failed]?.state.name;
          return {
            readings,
            failure:
              analyses[failed] && `${name && `In the state ${name}: `}${analyses[failed].failure}`,
            precision: worstPrecision(analyses),
            cached: analyses.every(({ cached }) => cached),
          };
        },
      };
    },
  };
}

function worstPrecision(all: readonly Pick<Analysis, 'precision'>[]): number | undefined {
  return Math.max(0, ...all.map(({ precision = 0 }) => precision)) || undefined;
}

/** A reading whose gradient has `width` columns: its own at `columns`, and zeros between them. */
function withColumns(reading: Reading, columns: readonly number[], width: number): Reading {
  const { re, gradient: own } = reading;
  const gradient = complexZeros(re.length * width);
  for (let k = 0; own && k < re.length; k++) {
    for (let c = 0; c < columns.length; c++) {
      gradient.re[k * width + columns[c]] = own.re[k * columns.length + c];
      gradient.im[k * width + columns[c]] = own.im[k * columns.length + c];
    }
  }
  return { ...reading, gradient };
}
