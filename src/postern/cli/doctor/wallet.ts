import { readChain } from '../../methods/wallet/chain.ts';
import { readGate } from '../../methods/wallet/gate/requirement.ts';
import { failure } from '../failure.ts';
import { METHODS } from '../needs.ts';
import { requirePackages } from '../packages.ts';
import type { Check, Surroundings } from './check.ts';

/** Any address will do to ask for a balance, but for the zero address, which ERC-721 refuses. */
const SOMEONE = `0x${'1'.repeat(40)}` as const;

async function checkChain({ folder }: Surroundings): Promise<string | null> {
  const chain = readChain({});
  if (!chain) return null;
  requirePackages(folder, METHODS.wallet.packages, { user: 'Sign-in by wallet' });

  const { askNode } = await import('../../methods/wallet/node.ts');
  try {
    return await askNode(chain, async () => `The node answers, and is on chain ${chain.id}.`);
  } catch (error) {
    throw failure(error, 'Check CHAIN_RPC_URL and CHAIN_ID.');
  }
}

async function checkGate({ folder }: Surroundings): Promise<string | null> {
  const gate = readGate({});
  if (!gate) return null;
  requirePackages(folder, METHODS.wallet.packages, { user: 'The token gate' });

  const { meetsRequirement } = await import('../../methods/wallet/gate/holdings.ts');
  try {
    await meetsRequirement(gate, [SOMEONE]);
    return 'The contract answers.';
  } catch (error) {
    throw failure(error, 'Until this is mended, nobody passes the gate.');
  }
}

export const WALLET_CHECK: Check = { name: 'Wallets', run: checkChain };
export const GATE_CHECK: Check = { name: 'Token gate', run: checkGate };
