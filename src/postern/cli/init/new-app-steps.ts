import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Project } from './project.ts';
import type { Step } from './step.ts';
import { NEXT_CONFIG, tsconfig } from './templates/new-app.ts';

const SCRIPTS = { dev: 'postern dev', build: 'next build', start: 'next start' };

const Fields = z.record(z.string(), z.unknown());

function manifestStep(folder: string): Step {
  const path = 'package.json';
  if (!existsSync(join(folder, path))) {
    return { kind: 'create', path, contents: `${JSON.stringify({ private: true, scripts: SCRIPTS }, null, 2)}\n` };
  }

  const text = readFileSync(join(folder, path), 'utf8').trim();
  const fields = Fields.parse(JSON.parse(text));
  const scripts = Fields.parse(fields.scripts ?? {});
  const added = Object.keys(SCRIPTS).filter((name) => !(name in scripts));
  const changes = added.length > 0 ? [`added scripts: ${added.join(', ')}`] : [];

  // `npm init` writes this, and Next then refuses `import`. Without it, Node still takes .js files for CommonJS.
  if (fields.type === 'commonjs') {
    delete fields.type;
    changes.push('removed "type": "commonjs"');
  }
  if (changes.length === 0) return { kind: 'keep', path };

  const indent = /^[ \t]+/m.exec(text)?.[0] ?? 2;
  const json = `${JSON.stringify({ ...fields, scripts: { ...SCRIPTS, ...scripts } }, null, indent)}\n`;
  const contents = text.includes('\r\n') ? json.replaceAll('\n', '\r\n') : json;
  return { kind: 'edit', path, contents, what: changes.join('; ') };
}

/** The files at the top of a folder that is to become a Next.js app. */
export function newAppSteps({ folder, root, hasConfig, typescript }: Project): Step[] {
  const steps = [manifestStep(folder)];
  if (!hasConfig) steps.push({ kind: 'create', path: 'next.config.mjs', contents: NEXT_CONFIG });
  if (typescript && !existsSync(join(folder, 'tsconfig.json'))) {
    steps.push({ kind: 'create', path: 'tsconfig.json', contents: tsconfig(root) });
  }
  return steps;
}
