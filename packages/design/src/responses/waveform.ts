// Figures of a waveform, joined by straight lines as in SPICE's .meas. The levels of a step are those
// at the two ends of the window, and rise time and overshoot are as in IEEE 181-2011.
import type { Table } from '@equiripple/core';
import type { Figure, Measure } from './figures.js';

/** The share of the window, at its end, that shows whether the waveform has settled. */
const TAIL = 0.1;
/** The share of the step by which the tail may drift, for a rise time or an overshoot. */
const DRIFT = 0.01;
/** A step that is less than this share of the whole swing is a pulse or a ripple. */
const LEAST_STEP = 0.1;

/** Only a simulator gives waveforms, so a figure needs no derivatives. */
const figure = (value: number, missing?: string): Figure[] => [{ value, terms: [], missing }];

/** By the trapezoidal rule. */
function meanOf(x: Float64Array, y: Float64Array, from = x[0], to = x[x.length - 1]): number {
  let area = 0;
  for (let k = 1; k < x.length; k++) {
    const [low, high] = [Math.max(from, x[k - 1]), Math.min(to, x[k])];
    const share = ((low + high) / 2 - x[k - 1]) / (x[k] - x[k - 1]);
    if (high > low) area += (high - low) * (y[k - 1] + share * (y[k] - y[k - 1]));
  }
  return area / (to - from);
}

export const mean: Measure = ({ x, re }) => figure(meanOf(x, re));

export const rms: Measure = ({ x, re }) =>
  figure(
    Math.sqrt(
      meanOf(
        x,
        re.map((y) => y * y),
      ),
    ),
  );

/** A waveform as a step from 0 to 1, over the time since the window opened. */
interface Step {
  readonly time: Float64Array;
  readonly level: Float64Array;
  readonly duration: number;
  /** How far the level moves along the tail. */
  readonly drift: number;
  /** Why it is no step, if it is none. */
  readonly fault?: string;
}

function stepOf({ x, re }: Table): Step {
  const end = x[x.length - 1];
  const half = (TAIL * (end - x[0])) / 2;
  // A line through the means of the tail's two halves follows a slow approach, and not a ripple.
  const [earlier, later] = [2, 1].map((k) => meanOf(x, re, end - k * half, end - (k - 1) * half));
  const step = later + (later - earlier) / 2 - re[0];
  const swing = re.reduce((most, y) => Math.max(most, Math.abs(y - re[0])), 0);
  const size = Math.max(Math.abs(step), LEAST_STEP * swing) * (step < 0 ? -1 : 1) || 1;
  return {
    time: x.map((t) => t - x[0]),
    level: re.map((y) => (y - re[0]) / size),
    duration: end - x[0],
    drift: Math.abs((2 * (later - earlier)) / size),
    fault: Math.abs(step) > LEAST_STEP * swing ? undefined : 'makes no step',
  };
}

/** A figure that grows by `scale` for each e-fold by which the tail is further from rest than it may be. */
function onceSettled(value: number, { fault }: Step, unrest: number, scale: number): Figure[] {
  if (fault) return figure(value + scale * (1 + Math.log(Math.max(1, unrest))), fault);
  return unrest > 1 ? figure(value + scale * Math.log(unrest), 'does not settle') : figure(value);
}

/** When the level passes a value between samples k - 1 and k. */
function timeAt({ time, level }: Step, k: number, value: number): number {
  return (
    time[k - 1] + ((value - level[k - 1]) / (level[k] - level[k - 1])) * (time[k] - time[k - 1])
  );
}

/** From a share of the step to that share short of its end, at the first crossing of each. */
export const rise =
  (share: number): Measure =>
  (curve) => {
    const step = stepOf(curve);
    const [start, end] = [share, 1 - share].map((value) => {
      const k = step.level.findIndex((level) => level >= value);
      return k > 0 ? timeAt(step, k, value) : step.duration;
    });
    return onceSettled(end - start, step, step.drift / DRIFT, step.duration);
  };

/** As a share of the step. */
export const overshoot: Measure = (curve) => {
  const step = stepOf(curve);
  const peak = step.level.reduce((most, level) => Math.max(most, level), 1);
  return onceSettled(peak - 1, step, step.drift / DRIFT, 1);
};

/** From the start of the window until it stays within a share of the step about its final value. */
export const settling =
  (share: number): Measure =>
  (curve) => {
    const step = stepOf(curve);
    const { time, level, duration, drift } = step;
    const tail = (1 - TAIL) * duration;
    const k = level.findLastIndex((y) => Math.abs(y - 1) > share);
    const edge = 1 + Math.sign(level[k] - 1) * share;
    const settled = k + 1 < level.length && k >= 0 ? timeAt(step, k + 1, edge) : duration;
    const ringing = level.reduce(
      (most, y, i) => (time[i] < tail ? most : Math.max(most, Math.abs(y - 1))),
      0,
    );
    // A slow drift would stay within the band here, and leave it later.
    const unrest = Math.max(ringing, 4 * drift) / share;
    return onceSettled(Math.min(settled, tail), step, unrest, duration);
  };
