import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { newWallet, testChain } from '#test/chain.ts';
import { startSandbox } from '../start.ts';

const chain = await testChain();

const postMint = (url, body) => fetch(`${url}/chain/mint`, { method: 'POST', body: JSON.stringify(body) });

function ownSandbox() {
  const dataDir = mkdtempSync(join(tmpdir(), 'postern-chain-'));
  onTestFinished(() => rmSync(dataDir, { recursive: true }));
  return {
    dataDir,
    start: () => startSandbox({ appUrl: 'http://localhost:3000', port: 0, dataDir, parts: ['chain'] }),
  };
}

test('the chain is 31337, and fills its whole group of settings', async () => {
  expect(await chain.client.getChainId()).toBe(31337);
  expect(chain.env).toEqual({ CHAIN_RPC_URL: chain.url, CHAIN_ID: '31337', GATE_CONTRACT: chain.erc721 });
});

test('twenty parallel mints give twenty tokens, each to its own holder', async () => {
  const holders = Array.from({ length: 20 }, () => newWallet().address);
  const tokens = await Promise.all(holders.map((address) => chain.mint(address)));
  expect(await Promise.all(tokens.map(chain.ownerOf))).toEqual(holders);
});

test('only its holder can pass a token on', async () => {
  const [from, to] = [newWallet().address, newWallet().address];
  const tokenId = await chain.mint(from);

  await expect(chain.transfer({ from: to, to, tokenId })).rejects.toThrow();
  await chain.transfer({ from, to, tokenId });
  expect(await chain.ownerOf(tokenId)).toBe(to);
});

test("a contract wallet stands by its owner's signature and no other", async () => {
  const owner = newWallet();
  const address = await chain.deployWallet(owner.address);
  const message = 'Hello';
  const isSignedBy = async (signer) =>
    chain.client.verifyMessage({ address, message, signature: await signer.signMessage({ message }) });

  expect([await isSignedBy(owner), await isSignedBy(newWallet())]).toEqual([true, false]);
});

test.each([null, {}, { address: '0x1' }, { address: `0x${'0'.repeat(40)}` }, { address: chain.erc721, standard: 20 }])(
  'a mint of %j is a 400',
  async (body) => {
    expect((await postMint(new URL(chain.url).origin, body)).status).toBe(400);
  },
);

test('the form asks again for an address that cannot hold a token, with the text kept', async () => {
  const address = `0x${'0'.repeat(40)}`;
  const response = await fetch(new URL('/chain/mint', chain.url), {
    method: 'POST',
    body: new URLSearchParams({ address }),
  });
  expect(await response.text()).toMatch(new RegExp(`value="${address}".*role="alert"`, 's'));
});

test('a sandbox whose chain is never used does not start it', async () => {
  const { dataDir, start } = ownSandbox();
  const sandbox = await start();
  await fetch(sandbox.url);
  await sandbox.close();
  expect(existsSync(join(dataDir, 'sandbox/chain.json'))).toBe(false);
});

test('tokens survive a restart', async () => {
  const { start } = ownSandbox();
  for (const tokenId of ['1', '2']) {
    const sandbox = await start();
    const minted = await (await postMint(sandbox.url, { address: newWallet().address })).json();
    await sandbox.close();
    expect(minted).toEqual({ contract: chain.erc721, tokenId });
  }
});
