import { InputError, type Checkpoint, type NoteEvent } from '@equiripple/core';
import type { Measure, Measured } from './bench.js';

const TOPIC = 'measured data';

/**
 * Keeps each measurement in a checkpoint, and reads back those that it holds. Tuning is repeatable,
 * so a resumed run asks for the same adjustments until it has caught up.
 */
export function withCheckpoint(
  measure: Measure,
  checkpoint: Checkpoint,
): { measure: Measure; checkpoint: Checkpoint } {
  const log = checkpoint.earlier?.notes.filter(({ topic }) => topic === TOPIC) ?? [];
  let count = 0;
  return {
    async measure(adjustments) {
      const kept = log.at(count++)?.data;
      if (!kept) {
        const measured = await measure(adjustments);
        log.push({ topic: TOPIC, data: { adjustments, measured: encode(measured) } });
        return measured;
      }
      if (JSON.stringify(kept.adjustments) === JSON.stringify(adjustments)) return decode(kept);
      throw new InputError(
        `Measurement ${count} of the checkpoint was made with other adjustments than this run asks for. Resume with the same design and options.`,
      );
    },
    checkpoint: { follow: (record) => checkpoint.follow(() => ({ ...record(), notes: [...log] })) },
  };
}

/** JSON has no typed arrays. */
function encode(measured: Measured): string {
  return JSON.stringify(measured, (_, value: unknown) =>
    value instanceof Float64Array ? { float64: [...value] } : value,
  );
}

function decode({ measured }: NoteEvent['data']): Measured {
  return JSON.parse(measured as string, (_, value: { float64?: number[] } | null) =>
    value?.float64 ? Float64Array.from(value.float64) : value,
  ) as Measured;
}
