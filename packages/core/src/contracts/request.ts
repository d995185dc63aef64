/** A value, or a promise of it. */
export type Awaitable<T> = T | Promise<T>;

export interface EvaluationRequest {
  readonly derivatives?: boolean;
  /** With `derivatives`, asks for the smooth form too. */
  readonly smooth?: boolean;
  readonly signal?: AbortSignal;
}
