/** One thing that `init` does about a file, or leaves to the developer. Paths start at the app's folder. */
export type Step =
  | { kind: 'create'; path: string; contents: string; mode?: number }
  | { kind: 'append'; path: string; contents: Buffer; what: string }
  | { kind: 'edit'; path: string; contents: string; what: string }
  | { kind: 'keep'; path: string }
  | { kind: 'exists'; path: string; advice: string };
