/** Fills in the options that were left out. One given as `undefined` counts as left out. */
export function withDefaults<Options extends object>(defaults: Options, given: Partial<Options> = {}): Options {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(entries) };
}
