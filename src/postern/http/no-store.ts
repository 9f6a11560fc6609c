/** The `Cache-Control` of a response that sets a cookie or holds a user's data. */
export const NO_STORE = 'private, no-store';
