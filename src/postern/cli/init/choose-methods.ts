import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { METHOD_NAMES, METHODS, type MethodName } from '../needs.ts';
import { findModule } from './existing.ts';
import type { Project } from './project.ts';

const LIGHTEST: MethodName = 'email';

function requireCompanions(methods: readonly MethodName[]): void {
  for (const name of methods) {
    const { needsOneOf } = METHODS[name];
    if (needsOneOf && !needsOneOf.some((other) => methods.includes(other))) {
      throw new Error(`Nobody can sign up by ${name}. Add ${needsOneOf.join(' or ')} to the list.`);
    }
  }
}

function parseMethods(text: string): MethodName[] {
  const words = text
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  const methods = METHOD_NAMES.filter((name) => words.includes(name));
  if (methods.length === 0 || methods.length !== new Set(words).size) {
    throw new Error(`"${text}" is not a list of methods. Choose from: ${METHOD_NAMES.join(', ')}.`);
  }

  requireCompanions(methods);
  return methods;
}

function methodsInUse(project: Project): MethodName[] {
  const file = findModule(project, posix.join(project.root, 'auth.ts'));
  const text = file ? readFileSync(join(project.folder, file), 'utf8') : '';
  return METHOD_NAMES.filter((name) => text.includes(`postern/${name}`));
}

async function ask(): Promise<MethodName[]> {
  for (const name of METHOD_NAMES) console.log(`  ${name.padEnd(10)}${METHODS[name].summary}`);
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  try {
    const answer = await terminal.question(`\nWhich ways to sign in, split by commas? (${LIGHTEST}) `);
    return parseMethods(answer.trim() || LIGHTEST);
  } finally {
    terminal.close();
  }
}

/** The flag decides, then an earlier run, then the developer. */
export async function chooseMethods(
  project: Project,
  flags: { methods?: string; yes: boolean },
): Promise<MethodName[]> {
  if (flags.methods !== undefined) return parseMethods(flags.methods);

  const inUse = methodsInUse(project);
  if (inUse.length > 0) return inUse;
  return flags.yes || !process.stdin.isTTY ? [LIGHTEST] : ask();
}
