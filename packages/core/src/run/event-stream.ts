import { Observable, type Observer, type Operator, type Subscription } from 'rxjs';

type Next<T> = (value: T) => unknown;

/**
 * rxjs rethrows what a subscriber throws from a timer, which ends a Node process and loses hours of
 * simulation to a slip in a plot. Here it is logged once, and the subscriber goes on getting events.
 */
export class EventStream<T> extends Observable<T> {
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

/** A copy that no subscriber can change, and that does not change when the run moves on. */
export function frozenCopy<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  const copy =
    Array.isArray(value) || ArrayBuffer.isView(value)
      ? Array.from(value as unknown as ArrayLike<unknown>, frozenCopy)
      : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, frozenCopy(part)]));
  return Object.freeze(copy) as T;
}
