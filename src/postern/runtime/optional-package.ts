import { settingsError } from './env.ts';
import { errorCode } from './log.ts';

const NOT_FOUND = ['ERR_MODULE_NOT_FOUND', 'MODULE_NOT_FOUND'];

/** Next's webpack puts an empty module in the place of an optional peer that is not installed. */
function isStandIn(loaded: object): boolean {
  return Object.keys(loaded).every((name) => name === 'default');
}

/** Loads a module that needs optional peers. If one is not installed, the error gives the command to run, then `advice`. */
export async function loadOptional<Module extends object>(
  packages: string[],
  load: () => Promise<Module>,
  advice = '',
): Promise<Module> {
  const names = packages.join(' ');
  const missing = (): Error =>
    settingsError(`Postern needs a package that is not installed. Run: npm install ${names}${advice && `\n${advice}`}`);

  const loaded = await load().catch((cause: unknown) => {
    throw NOT_FOUND.includes(errorCode(cause) ?? '') ? Object.assign(missing(), { cause }) : cause;
  });
  if (isStandIn(loaded)) throw missing();
  return loaded;
}
