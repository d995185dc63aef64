import {
  filter,
  lastValueFrom,
  map,
  takeWhile,
  tap,
  type MonoTypeOperatorFunction,
  type Observable,
  type OperatorFunction,
} from 'rxjs';
import type {
  EndEvent,
  EventBase,
  ImprovementEvent,
  IterationEvent,
  RunEvent,
  RunResult,
} from './contracts/events.js';
import type { WorkEvent } from './contracts/job.js';
import { interruptSenderOf } from './run/event-stream.js';

/** Of a run, or of a job. */
type AnyEvent = WorkEvent | (EventBase & { readonly type: 'result' });

/** Every iteration, of nested runs too. */
export function iterations(): OperatorFunction<AnyEvent, IterationEvent> {
  return filter((event) => event.type === 'iteration');
}

/** Each new best point of the outermost run. A nested run may have another objective. */
export function improvements(): OperatorFunction<AnyEvent, ImprovementEvent> {
  return filter(
    (event): event is ImprovementEvent => event.type === 'improvement' && event.parent === null,
  );
}

/**
 * Interrupts the run at the first event that meets a condition. Unlike unsubscribing, this lets the
 * closing events through, and so the result. Events that no live run sent just end there.
 */
export function stopWhen<Event extends EventBase>(
  condition: (event: Event) => boolean,
): MonoTypeOperatorFunction<Event> {
  return takeWhile((event) => !condition(event) || interruptSenderOf(event), true);
}

/** Hands `write` one line of JSON for each event, with its newline, and passes the event on. */
export function writeJsonLines<Event extends EventBase>(
  write: (line: string) => unknown,
): MonoTypeOperatorFunction<Event> {
  return tap((event) => void write(`${JSON.stringify(event)}\n`));
}

/** Subscribes, and resolves to the result of the outermost run. */
export function resultOf(events: Observable<RunEvent>): Promise<RunResult> {
  return lastValueFrom(
    events.pipe(
      filter((event): event is EndEvent => event.type === 'end' && event.parent === null),
      map(({ result }) => result),
    ),
  );
}
