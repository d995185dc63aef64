import type { JSX } from 'preact';
import { running, setOption, settings } from '../state/running.js';
import type { Control } from '../worker/choices.js';

/** A flag can be repeated, and a box cannot. */
const FLAG_ADVICE = /; give it again\b.*/;

/** A control for each option that a job declares. */
export function JobOptions({ controls }: { controls: readonly Control[] }): JSX.Element {
  return (
    <fieldset class="options" aria-label="Options" disabled={!!running.value}>
      {controls.map((control) => (
        <label key={control.name}>
          <span>{control.label}</span>
          <Field control={control} />
          <small>
            {control.description.replace(FLAG_ADVICE, '')}
            {control.repeatable && '. Put ; between values.'}
          </small>
        </label>
      ))}
    </fieldset>
  );
}

function Field({
  control: { name, label, type, choices, placeholder, required },
}: {
  control: Control;
}): JSX.Element {
  const value = settings.value[name];
  const common = { 'aria-label': label, required };
  const take = ({ currentTarget }: { currentTarget: { value: string } }): void =>
    setOption(name, currentTarget.value);
  if (type === 'switch')
    return (
      <input
        {...common}
        type="checkbox"
        checked={!!value}
        onChange={() => setOption(name, !value)}
      />
    );
  if (!choices)
    return (
      <input
        {...common}
        spellcheck={false}
        placeholder={placeholder}
        value={String(value ?? '')}
        onInput={take}
      />
    );
  return (
    <select {...common} value={String(value ?? '')} onChange={take}>
      {['', ...choices].map((one) => (
        <option key={one}>{one}</option>
      ))}
    </select>
  );
}
