/**
 * Each colour, light and dark. The series follow Okabe and Ito's palette for colour-blind readers,
 * less its vermilion, which is kept for failures, and its yellow, which is lost on white.
 */
const COLOURS = {
  paper: ['#ffffff', '#14181d'],
  ink: ['#1b2430', '#e6eaef'],
  muted: ['#5b6675', '#9aa5b3'],
  rule: ['#b9c1cb', '#4a5461'],
  grid: ['#e8ebef', '#272e37'],
  pass: ['#00785a', '#3fcfa3'],
  fail: ['#c8321e', '#ff7a63'],
  warning: ['#9a6400', '#f0b84a'],
  'series-1': ['#0072b2', '#4ea6ea'],
  'series-2': ['#e09400', '#f0b030'],
  'series-3': ['#009e73', '#2fc49a'],
  'series-4': ['#cc79a7', '#e296c1'],
  'series-5': ['#56b4e9', '#b0e0fa'],
  'series-6': ['#40307f', '#9d8cf0'],
} as const;

export type Colour = keyof typeof COLOURS;

export const SERIES_COLOURS: readonly Colour[] = [
  'series-1',
  'series-2',
  'series-3',
  'series-4',
  'series-5',
  'series-6',
];

export const FONT = "'Helvetica Neue', Helvetica, Arial, 'Liberation Sans', sans-serif";

export function lightColour(colour: Colour): string {
  return COLOURS[colour][0];
}

/** CSS declarations of the `--er-*` variables that figures draw with, to put inside a rule. */
export function themeVariables(theme: 'light' | 'dark'): string {
  return Object.entries(COLOURS)
    .map(([name, [light, dark]]) => `--er-${name}:${theme === 'dark' ? dark : light};`)
    .join('');
}

/** Hands out a colour to each label in the order of asking, and the same one when asked again. */
export function palette(): (label: string) => Colour {
  const given = new Map<string, Colour>();
  return (label) => {
    const colour = given.get(label) ?? SERIES_COLOURS[given.size % SERIES_COLOURS.length];
    given.set(label, colour);
    return colour;
  };
}
