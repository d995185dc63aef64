// A job: steps one variable about its value, and checks the specs at each step.
import { InputError } from '@equiripple/core';
import { defineJob, finalCheck, mapTasks } from '@equiripple/preset';

export const scan = defineJob({
  name: 'scan',
  description: 'step one variable about its value, and check the specifications at each step',
  options: {
    variable: { type: 'text', placeholder: 'name', required: true, description: 'what to step' },
    percent: { type: 'number', min: 0, max: 99, description: 'how far each way (default: 20)' },
    steps: { type: 'integer', min: 2, max: 10_000, description: 'how many values (default: 21)' },
  },
  lacks: ({ requirements }) => (requirements.length > 0 ? undefined : 'specs'),

  async run(project, options) {
    const { variable, percent = 20, steps = 21, emit, onProgress } = options;
    const index = project.variables.findIndex(({ name }) => name === variable);
    if (index < 0) throw new InputError(`\`variable\` names "${variable}", which is no variable.`);
    const { start } = project.variables[index];
    const items = Array.from({ length: steps }, (_, k) => ({
      index,
      value: start * (1 + (percent / 100) * ((2 * k) / (steps - 1) - 1)),
    }));

    const points = [];
    for await (const point of mapTasks('scan', project, items, options)) {
      points.push(point);
      emit({ type: 'note', topic: 'scan', data: point });
      onProgress(points.length, steps);
    }
    return {
      result: { variable, points },
      outcome: points.length < steps ? 'interrupted' : 'done',
      warnings: [],
      present: async () => present(project, variable, points),
    };
  },

  async task(project, { index, value }) {
    const point = Float64Array.from(project.variables, ({ start }) => start).with(index, value);
    const { specsMet, specs } = await finalCheck(project, point);
    return { value, specsMet, margins: specs.map(({ margin }) => margin) };
  },
});

function present({ title, requirements }, variable, points) {
  const table = {
    columns: [{ heading: variable, align: 'right' }],
    rows: points.map(({ value, specsMet }) => ({
      cells: [value.toPrecision(5)],
      status: specsMet ? 'pass' : 'fail',
    })),
  };
  const figure = {
    kind: 'curves',
    name: 'scan',
    title: `Margins against ${variable}`,
    x: { label: variable },
    y: { label: 'Margin' },
    series: requirements.map(({ response }, k) => ({
      label: `Spec ${k + 1}: ${response.text}`,
      x: points.map(({ value }) => value),
      y: points.map(({ margins }) => margins[k]),
    })),
  };
  const met = points.filter(({ specsMet }) => specsMet).length;
  const headline = `The specifications are met at ${met} of ${points.length} values`;
  const sections = [{ heading: `Scan of ${variable}`, tables: [table], figures: [figure] }];
  return {
    report: { title, verdict: { tone: 'neutral', headline }, sections },
    summary: [table],
    files: [],
  };
}
