/** A `Response` whose body has a known type. `~json` exists for the compiler alone. */
export type JsonResponse<Value> = Response & { readonly '~json': Value };

/** `Response.json`, but the typed fetcher can see what it holds. Use it for a status other than 200, or for headers. */
export function json<Value>(value: Value, init?: ResponseInit): JsonResponse<Value> {
  return Response.json(value, init) as JsonResponse<Value>;
}
