/** The rows that need no history. */
import assert from 'node:assert/strict'
import { randomBytes, randomUUID } from 'node:crypto'
import type { CreateSignatureArgs, WalletEncryptResult } from '@bsv/sdk'
import { Caller, PERMISSIONS, SERVER, serveBenchApp } from '../app'
import { type Connected, connect } from '../connect'
import type { Contender } from '../stage'
import { NOTES, REQUESTS } from '../terms'
import { type Row, repeat, sdk, type Turn } from './row'

export function signatureArgs(): CreateSignatureArgs {
  const data = [...randomBytes(200)]
  return { protocolID: REQUESTS, keyID: randomUUID(), counterparty: SERVER, data }
}

export async function signing(count: number): Promise<Turn> {
  const calls = repeat(count, () => ({ method: 'createSignature', args: signatureArgs() }))
  const expected = await Promise.all(calls.map(({ args }) => sdk.createSignature(args)))
  return async ({ caller }) => {
    const { times, results } = await caller.inTurn(calls)
    assert.deepEqual(results, expected)
    return times
  }
}

export const floor: Row = {
  id: 'floor',
  rounds: 12,
  round:
    () =>
    async ({ caller }) => {
      const calls = repeat(50, () => ({ method: 'isAuthenticated', args: {} }))
      const { times, results } = await caller.inTurn(calls)
      for (const result of results) assert.deepEqual(result, { authenticated: true })
      return times
    },
}

export const sign: Row = { id: 'sign', target: 2.5, rounds: 12, round: () => signing(50) }

export const decryptList: Row = {
  id: 'decrypt-list',
  target: 3,
  rounds: 7,
  async round() {
    const expected = repeat(200, () => ({ plaintext: [...randomBytes(1000)] }))
    const calls = await Promise.all(
      expected.map(async (note) => {
        const key = { protocolID: NOTES, keyID: randomUUID() }
        return { method: 'decrypt', args: { ...key, ...(await sdk.encrypt({ ...key, ...note })) } }
      }),
    )
    return async ({ caller }) => {
      const { times, results } = await caller.together(calls)
      assert.deepEqual(results, expected)
      return times
    }
  },
}

export const encryptMegabyte: Row = {
  id: 'encrypt-1mb',
  target: 5,
  rounds: 5,
  round() {
    const key = { protocolID: NOTES, keyID: randomUUID() }
    const bytes = randomBytes(1_000_000)
    const calls = [{ method: 'encrypt', args: { ...key, plaintext: [...bytes] } }]
    return async ({ caller }) => {
      const { times, results } = await caller.inTurn<WalletEncryptResult>(calls)
      const { plaintext } = await sdk.decrypt({ ...key, ciphertext: results[0]?.ciphertext ?? [] })
      assert(bytes.equals(Buffer.from(plaintext)), 'The ciphertext holds other data.')
      return times
    }
  },
}

/**
 * Uses the nine grants other than the allowance. Without one, Keyward refuses the call. The
 * reference ignores `seekPermission` and waits for an answer that nobody gives, so the run stalls.
 */
async function useGrants(caller: Caller): Promise<void> {
  const quietly = { seekPermission: false }
  await caller.together([
    ...PERMISSIONS.protocolPermissions.map(({ protocolID, counterparty }) => ({
      method: 'getPublicKey',
      args: { ...quietly, protocolID, counterparty, keyID: '1' },
    })),
    ...PERMISSIONS.basketAccess.map(({ basket }) => ({
      method: 'listOutputs',
      args: { ...quietly, basket },
    })),
  ])
}

export async function connectNewApp({ caller: { page, side } }: Contender): Promise<Connected> {
  const app = await serveBenchApp()
  const caller = new Caller(await page.context().newPage(), side)
  try {
    await caller.page.goto(app.origin)
    const connected = await connect(caller)
    await useGrants(caller)
    return connected
  } finally {
    await caller.page.close()
    await app.close()
  }
}

export const grant: Row = {
  id: 'grant',
  target: 5,
  rounds: 5,
  round: () => async (contender) => [(await connectNewApp(contender)).afterAllow],
}

export const cold: Row = {
  id: 'cold',
  target: 2,
  rounds: 9,
  async round() {
    const signOnce = await signing(1)
    return async (contender) => {
      await contender.workers.stop()
      return signOnce(contender)
    }
  },
}
