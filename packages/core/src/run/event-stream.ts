import { Observable, type Observer, type Operator, type Subscription } from 'rxjs';

type Next<T> = (value: T) => unknown;

/**
 * rxjs rethrows what a subscriber throws from a timer, which ends a Node process and loses hours of
 * simulation to a slip in a plot. Here it is logged once, and the subscriber goes on getting events.
 */
class EventStream<T> extends Observable<T> {
  /** Operators make their result through this, so the protection outlasts a `pipe`. */
  override lift<R>(operator?: Operator<T, R>): Observable<R> {
    return Object.assign(new EventStream<R>(), { source: this, operator });
  }

  override subscribe(
    first?: Partial<Observer<T>> | Next<T> | null,
    error?: ((error: unknown) => void) | null,
    complete?: (() => void) | null,
  ): Subscription {
    const observer: Partial<Observer<T>> =
      typeof first === 'object' && first !== null
        ? first
        : { next: first ?? undefined, error: error ?? undefined, complete: complete ?? undefined };
    // An operator's own subscriber turns what is thrown into an error of the stream.
    if ('unsubscribe' in observer) return super.subscribe(observer);

    let logged = false;
    const log = (thrown: unknown): void => {
      if (!logged) console.error('A subscriber to a run threw, and the run goes on:', thrown);
      logged = true;
    };
    const shield = (handle: () => unknown): void => {
      try {
        const returned = handle();
        if (returned instanceof Promise) returned.catch(log);
      } catch (thrown) {
        log(thrown);
      }
    };
    return super.subscribe({
      next: (value) => shield(() => observer.next?.(value)),
      error: observer.error?.bind(observer),
      complete: () => shield(() => observer.complete?.()),
    });
  }
}

const senders = new WeakMap<object, AbortController>();

/** Interrupts the run or the job that sent an event. False if the event is a copy, or from a recording. */
export function interruptSenderOf(event: object): boolean {
  senders.get(event)?.abort();
  return senders.has(event);
}

/** What some work sends. Subscribing starts it, and its signal aborts with `outer` or on unsubscribing. */
export function eventsOf<Event extends object>(
  outer: AbortSignal | undefined,
  work: (send: (event: Event) => void, signal: AbortSignal) => Promise<unknown>,
): Observable<Event> {
  return new EventStream<Event>((subscriber) => {
    const controller = new AbortController();
    const abort = (): void => controller.abort(outer?.reason);
    if (outer?.aborted) abort();
    outer?.addEventListener('abort', abort);
    const send = (event: Event): void => {
      senders.set(event, controller);
      subscriber.next(event);
    };
    let finished = false;
    // No event is sent before `subscribe` returns, so that a handler can always unsubscribe.
    Promise.resolve()
      .then(() => work(send, controller.signal))
      .finally(() => outer?.removeEventListener('abort', abort))
      .then(
        () => {
          // What the work returned may still use the signal, as a report that needs simulations does.
          finished = true;
          subscriber.complete();
        },
        (error: unknown) => subscriber.error(error),
      );
    return () => finished || abort();
  });
}

/** A copy that no subscriber can change, and that does not change when the run moves on. */
export function frozenCopy<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  const copy =
    Array.isArray(value) || ArrayBuffer.isView(value)
      ? Array.from(value as unknown as ArrayLike<unknown>, frozenCopy)
      : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, frozenCopy(part)]));
  return Object.freeze(copy) as T;
}
