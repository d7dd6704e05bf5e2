/** How long a refusal takes follows from what it reads, so that must not depend on what is held (D6). */
import { AsyncLocalStorage } from 'node:async_hooks'
import { expect, test, vi } from 'vitest'
import { connect, input, insertion, NOW, QUIETLY, withApp } from '../methods/support'
import {
  CERTIFICATE_TYPE,
  DENIED,
  directCertificate,
  payment,
  token,
  verifier,
} from '../support/samples'

const UNKNOWN = 'ab'.repeat(32)
const READS = ['get', 'getKey', 'getAll', 'getAllKeys', 'count', 'openCursor', 'openKeyCursor']

/** The error of a call, and the engine's stores that it read, in order. Background work is left out. */
async function traceOf(call) {
  const reads = []
  const inCall = new AsyncLocalStorage()
  const spies = [IDBObjectStore, IDBIndex].flatMap(({ prototype }) =>
    READS.map((name) => {
      const read = prototype[name]
      return vi.spyOn(prototype, name).mockImplementation(function (...args) {
        const store = this.objectStore ?? this
        if (inCall.getStore() && store.transaction.db.name.includes('engine'))
          reads.push(`${store.name} ${name}`)
        return read.apply(this, args)
      })
    }),
  )
  const { code, message } = await inCall.run(true, call).catch((error) => error)
  for (const spy of spies) spy.mockRestore()
  return { code, message, reads }
}

/** A wallet at rest with a token at output 0 and a coin at output 1, both of another app's action. */
async function withHoldings() {
  const protocols = [`certificate acquisition ${CERTIFICATE_TYPE}`]
  const app = await withApp({ amount: 1000, baskets: ['club'], protocols })
  const options = { randomizeOutputs: false, ...NOW }
  const made = await app.wallet.createAction({ ...token('club'), options })
  const certificate = await directCertificate({ name: 'Ada' })
  await app.wallet.acquireCertificate(certificate)
  await app.world.command('refresh')
  return { ...app, ...made, certificate }
}

const spending = (outpoint, more) => ({
  description: 'A probe',
  inputs: [input(outpoint)],
  ...QUIETLY,
  ...more,
})

function probesOf(wallet, { tx, txid, certificate }) {
  const proving = (name) => ({
    certificate: name,
    fieldsToReveal: ['name'],
    verifier: verifier.publicKey,
    ...QUIETLY,
  })
  const withSource = { inputBEEF: tx, outputs: payment(2_000_000).outputs }
  return [
    () => wallet.createAction({ ...payment(500), ...QUIETLY }),
    () => wallet.createAction({ ...payment(2_000_000), ...QUIETLY }),
    () => wallet.createAction({ ...token('club'), ...QUIETLY }),
    () => wallet.createAction(spending(`${txid}.0`, withSource)),
    () => wallet.createAction(spending(`${txid}.1`, withSource)),
    () => wallet.internalizeAction({ ...insertion(tx, 0, 'mine'), ...QUIETLY }),
    () => wallet.internalizeAction({ ...insertion(tx, 1, 'mine'), ...QUIETLY }),
    () => wallet.proveCertificate(proving({ type: certificate.type })),
    () => wallet.proveCertificate(proving({ serialNumber: certificate.serialNumber })),
  ]
}

test.each([
  ['a site that never connected', (world) => world.open()],
  ['a connected app with no grant', (world) => connect(world)],
  ['an app whose allowance is too small', (world) => connect(world, { amount: 400 })],
])('%s is refused before anything that the wallet holds is read', async (_, open) => {
  const holdings = await withHoldings()
  const { wallet } = await open(holdings.world)
  const traces = []
  for (const probe of probesOf(wallet, holdings)) traces.push(await traceOf(probe))
  expect(traces).toMatchObject(traces.map(() => ({ ...DENIED, reads: [] })))
})

test('a fee that the app has blown up counts in that first refusal', async () => {
  const { world, tx, txid } = await withHoldings()
  const { wallet } = await connect(world, { amount: 400 })
  const inputs = [input(`${txid}.0`, { unlockingScriptLength: 5_000_000 })]
  const probe = () => wallet.createAction({ ...spending('', { inputBEEF: tx }), inputs })
  expect(await traceOf(probe)).toMatchObject({ ...DENIED, reads: [] })
})

test('naming an input without its transaction gets one answer, whoever holds it', async () => {
  const { world, txid } = await withHoldings()
  const { wallet } = await connect(world, { amount: 400 })
  await wallet.listActions({})
  const traces = []
  for (const outpoint of [`${UNKNOWN}.0`, `${txid}.0`, `${txid}.1`, `${txid}.99`])
    traces.push(await traceOf(() => wallet.createAction(spending(outpoint))))
  expect(traces).toEqual(traces.map(() => traces[0]))
  await expect(
    wallet.createAction({ ...spending(`${txid}.1`), seekPermission: true }),
  ).rejects.toThrow(`must hold the transaction ${txid}`)
})

test('naming another app’s action costs the same reads as naming none', async () => {
  const { world, txid } = await withHoldings()
  const { wallet } = await connect(world)
  await wallet.listActions({})
  for (const probe of [
    (id) => wallet.abortAction({ reference: id }),
    (id) => wallet.createAction({ description: 'A probe', options: { sendWith: [id] } }),
  ]) {
    const [known, unknown] = [await traceOf(() => probe(txid)), await traceOf(() => probe(UNKNOWN))]
    expect([known.code, known.reads]).toEqual([DENIED.code, unknown.reads])
  }
})

test('sending a held-back payment costs nothing, so it needs no allowance', async () => {
  const { wallet, user } = await withApp({}, { funded: true })
  const { txid } = await user.allowing(wallet.createAction(payment(5, { noSend: true })))
  const send = { description: 'Send it', options: { sendWith: [txid], ...NOW }, ...QUIETLY }
  expect((await wallet.createAction(send)).sendWithResults).toEqual([{ txid, status: 'unproven' }])
})
