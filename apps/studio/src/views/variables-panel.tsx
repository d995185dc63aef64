import { InputError, isInputError } from '@equiripple/core';
import { formatNumber, parseNumber } from '@equiripple/expressions';
import { useComputed, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { running } from '../state/running.js';
import { anyValid, holds, opened, searchOf, setValues, values } from '../state/view.js';
import { changeControls, moves, pin } from '../state/work.js';
import { allowed, editable, shareOf, travelOf, valueAt } from '../travel.js';
import type { Variable } from '../worker/viewer.js';
import { Range } from './range.js';

const STEPS = 1000;
/** More variables than this get a box to find one. */
const FEW = 10;

export function VariablesPanel(): JSX.Element {
  const filter = useSignal('');
  const variables = opened.value?.variables ?? [];
  const moved = useComputed(() => Object.keys(moves.value).length > 0).value;
  const locked = useComputed(() => running.value !== undefined).value;
  const letters = variables.reduce((most, { name }) => Math.max(most, name.length), 2);
  const unitLetters = variables.reduce((most, { unit }) => Math.max(most, unit.length), 1);
  const wanted = variables.length > FEW ? filter.value.trim().toLowerCase() : '';
  return (
    <section class="panel variables" aria-label="Variables">
      <div class="panel-head">
        <h2>Variables {variables.length > 0 && <small>{variables.length}</small>}</h2>
        <span class="gap" />
        {variables.length > FEW && (
          <input
            type="search"
            placeholder="Find"
            aria-label="Find a variable"
            value={filter}
            onInput={({ currentTarget }) => (filter.value = currentTarget.value)}
          />
        )}
        <button
          class="quiet"
          title="Go back to the values in the files"
          disabled={!moved || locked}
          onClick={() => changeControls({ moves: {} })}
        >
          Reset
        </button>
      </div>
      <div
        class="sliders"
        style={{ '--letters': Math.min(16, letters), '--unit-letters': unitLetters }}
      >
        {variables.map(
          (variable) =>
            variable.name.toLowerCase().includes(wanted) &&
            (variable.parts ? (
              <PartChoice key={variable.name} variable={variable} locked={locked} />
            ) : (
              <Slider key={variable.name} variable={variable} locked={locked} />
            )),
        )}
        {opened.value && variables.length === 0 && (
          <p class="empty">Each variable that a design file names gets a slider here.</p>
        )}
      </div>
      {variables.length > 0 && (
        <div class="panel-foot key">
          <span>
            <i class="mark" /> In the file
          </span>
          {pin.value && (
            <span>
              <i class="mark pinned" /> Pinned
            </span>
          )}
          {anyValid.value && (
            <span>
              <i class="valid" /> Meets every limit
            </span>
          )}
        </div>
      )}
    </section>
  );
}

interface SliderProps {
  readonly variable: Variable;
  readonly locked: boolean;
}

function PartChoice({ variable, locked }: SliderProps): JSX.Element {
  const { name, start, fixed, parts = [], values: numbers = [] } = variable;
  const value = useComputed(() => values.value[name]).value ?? start;
  return (
    <div class="slider">
      <span class="name" title={name}>
        {name}
      </span>
      <select
        aria-label={name}
        disabled={locked || fixed}
        value={numbers.indexOf(allowed(variable, value))}
        onChange={({ currentTarget }) =>
          setValues({ [name]: numbers[currentTarget.selectedIndex] })
        }
      >
        {parts.map((part, k) => (
          <option key={part} value={k}>
            {part}
          </option>
        ))}
      </select>
    </div>
  );
}

function Slider({ variable, locked }: SliderProps): JSX.Element {
  const { name, unit, start, fixed } = variable;
  // Through these, a move of one slider redraws no other.
  const value = useComputed(() => values.value[name]).value ?? start;
  const valid = useComputed(() => searchOf(name)?.answer).value;

  // The travel must not change under the pointer.
  const last = useRef(travelOf(variable, value));
  const within = value >= last.current.low && value <= last.current.high;
  if (holds.peek() === 0 || !within) last.current = travelOf(variable, value);
  const travel = last.current;
  const percent = (at: number): string => `${100 * shareOf(travel, at)}%`;
  const pinned = pin.value?.values[name];

  return (
    <div class="slider">
      <span class="name" title={name}>
        {name}
      </span>
      <Range
        label={name}
        text={formatNumber(value, unit)}
        steps={STEPS}
        position={Math.round(STEPS * shareOf(travel, value))}
        disabled={locked || fixed}
        move={(position) =>
          setValues({ [name]: allowed(variable, valueAt(travel, position / STEPS)) })
        }
      >
        {valid?.map(([low, high]) => (
          <i
            key={low}
            class="valid"
            role="img"
            aria-label={`${name} is valid from ${formatNumber(low, unit)} to ${formatNumber(high, unit)}`}
            hidden={high < travel.low || low > travel.high}
            style={{ left: percent(low), right: `calc(100% - ${percent(high)})` }}
          />
        ))}
        <i class="mark" style={{ left: percent(start) }} />
        {pinned !== undefined && <i class="mark pinned" style={{ left: percent(pinned) }} />}
      </Range>
      <ValueBox variable={variable} value={value} disabled={locked || fixed} />
    </div>
  );
}

interface ValueBoxProps {
  readonly variable: Variable;
  readonly value: number;
  readonly disabled?: boolean;
}

/** Takes the value that is being typed into a box. */
let unfinished: (() => boolean) | undefined;

/** False if a box holds something that is no value for its variable. */
export function takeTypedValue(): boolean {
  return unfinished?.() ?? true;
}

function ValueBox({ variable, value, disabled }: ValueBoxProps): JSX.Element {
  const { name, unit, min, max } = variable;
  const typed = useSignal<string | undefined>(undefined);
  const fault = useSignal('');
  const commit = (text: string): boolean => {
    typed.value = unfinished = undefined;
    try {
      const number = parseNumber(text);
      const bound = Math.min(max, Math.max(min, number));
      const side = number < min ? 'at least' : 'at most';
      if (bound !== number)
        throw new InputError(`${name} must be ${side} ${formatNumber(bound, unit)}.`);
      setValues({ [name]: allowed(variable, number) });
      return true;
    } catch (error) {
      if (!isInputError(error)) throw error;
      fault.value = error.reason;
      return false;
    }
  };
  useEffect(() => void (fault.value = ''), [value]);
  return (
    <>
      <input
        class="value"
        aria-label={`Value of ${name}`}
        spellcheck={false}
        disabled={disabled}
        value={typed.value ?? editable(value, unit)}
        onInput={({ currentTarget }) => {
          typed.value = currentTarget.value;
          fault.value = '';
          unfinished = () => commit(currentTarget.value);
        }}
        onChange={takeTypedValue}
        onBlur={takeTypedValue}
      />
      {fault.value && (
        <p class="failure" role="alert">
          {fault.value}
        </p>
      )}
    </>
  );
}
