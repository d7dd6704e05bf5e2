/**
 * The ways to run a call or a command, where a valid call in valid-calls.ts or the arguments that
 * follow from its schema would fail, change nothing, or miss a path. A case has:
 * - `prepare`, which changes the wallet once and gives the arguments;
 * - `open`, which does the same before each run, for what no snapshot holds;
 * - `app`, `answer` and `wallet`, in place of the shop, "Allow" and the used wallet;
 * - `halfway`, for work that another party finishes: what that party does to leave it half done.
 */
import { LockingScript, P2PKH, Transaction, UnlockingScript } from '@bsv/sdk'
import { slotsOf } from '../../../src/fill/plan'
import { handOver } from '../../../src/store/handover'
import { saveFact } from '../facts/support'
import { anchor } from '../holdings/support'
import { startCertifier } from '../money/certifier'
import { backUp, eraseAndRestore } from '../recovery/support'
import { fromFaucet, incomingPayment } from '../robustness/books'
import { FRESH_CALLS } from '../robustness/valid-calls'
import {
  ANYONE_CAN_SPEND,
  CERTIFICATE_TYPE,
  certifier,
  directCertificate,
  payment,
  shop,
  verifier,
} from '../support/samples'
import { PASSWORD, ROOT_KEY } from '../support/world'
import { CERTIFICATE_PRICE, SHOP, STRANGER } from './internet'
import { blankWallet, fileFrom, LOCAL, NEW_PASSWORD } from './wallets'

const NOW = { acceptDelayedBroadcast: false }
const PHOTOS = { protocolID: [1, 'photos'], keyID: '1' }
const FACTS = { required: ['phone_number'], optional: ['name'] }
const TO_SHOP = { to: shop.key.toAddress('testnet'), amount: '2500', unit: 'satoshis', all: false }

const given = (args, more = {}) => ({ prepare: () => args, ...more })

const fresh = (name) => ({
  prepare: async ({ page, world }) => (await FRESH_CALLS[name](page, world.chain))[1],
})

/** Runs a command first. */
const after = (command, args, then) => ({
  async prepare({ world }) {
    await world.command(command, args)
    return then
  },
})

const withWork = (args) => after('addPersona', { name: 'Work' }, args)

/** Makes a transaction that the network does not have yet. */
async function unsent(chain, script, satoshis) {
  const { tx, vout } = await fromFaucet(chain, ANYONE_CAN_SPEND, satoshis + 100)
  const source = { sourceTransaction: Transaction.fromAtomicBEEF(tx), sourceOutputIndex: vout }
  const input = { ...source, unlockingScript: new UnlockingScript() }
  const output = { lockingScript: LockingScript.fromHex(script), satoshis }
  return { tx: new Transaction(1, [input], [output]).toAtomicBEEF(), vout: 0 }
}

async function entryOf(world, txid) {
  return (await world.command('payment', { persona: 0, txid })).entry
}

async function failedUpdate({ world, internet, known: { factId, value } }) {
  internet.isShopDown = true
  await world.command('editFact', { persona: 0, factId, value })
  await world.alarm('upkeep')
  return { id: (await world.user.connection({ app: SHOP })).request.id }
}

function issuance() {
  let isBroken = false
  return {
    async prepare({ internet }) {
      const fail = (request, response, next) =>
        isBroken && request.headers['x-bsv-payment'] ? response.status(500).json({}) : next()
      const { url } = await startCertifier({ price: CERTIFICATE_PRICE, before: [fail] })
      internet.servers.push(url)
      const name = { type: CERTIFICATE_TYPE, certifier: certifier.publicKey }
      return { ...name, acquisitionProtocol: 'issuance', certifierUrl: url, fields: { Name: 'A' } }
    },
    halfway: (isOn) => void (isBroken = isOn),
  }
}

const keptWallet = {
  async prepare({ world, page }) {
    await page.post('getPublicKey', { identityKey: true })
    const stranger = world.openAgain({ app: STRANGER })
    const call = stranger.post('getPublicKey', PHOTOS)
    await world.user.decide(await world.user.prompt(), { answer: 'keep other wallet' })
    await call.catch(() => {})
    return { app: STRANGER }
  },
}

/** `call` names the method that raises the prompt. */
const answering = (answer, more = {}) => ({
  call: 'getPublicKey',
  answer,
  ...given(PHOTOS),
  ...more,
})

export const CASES = {
  createAction: {
    'a delayed payment': given(payment(100)),
    'a payment sent at once': given(payment(100, NOW)),
    'a payment left unsigned': given(payment(100, { signAndProcess: false })),
    'a payment that is not sent': given(payment(100, { noSend: true })),
    'sending an earlier payment': {
      prepare: ({ known }) => ({ description: 'Send it', options: { sendWith: [known.txid] } }),
    },
    'a token from the app’s own input': fresh('createAction with inputs'),
  },
  signAction: { 'with the app’s own input': fresh('signAction') },
  abortAction: {
    unsigned: { prepare: ({ known }) => ({ reference: known.reference }) },
    'signed and not sent': { prepare: ({ known }) => ({ reference: known.txid }) },
  },
  internalizeAction: {
    'a mined payment': fresh('internalizeAction of a payment'),
    'a payment that the wallet must send': {
      prepare: ({ world }) => incomingPayment(world.chain, 50_000, unsent),
    },
    'a token': fresh('internalizeAction of a token'),
  },
  acquireCertificate: {
    direct: { prepare: () => directCertificate({ Name: 'D', DOB: 'E' }) },
    'issued for a price': issuance(),
  },
  waitForAuthentication: { 'from a stranger': given({}, { app: STRANGER }) },
  requestGroupPermission: {
    'a new limit and a basket': given({
      spendingAuthorization: { amount: 950_000 },
      basketAccess: [{ basket: 'photos' }],
    }),
  },
  requestFacts: {
    'a new claim': after(
      'addFact',
      { persona: 0, claim: 'name', value: 'Ada' },
      { required: ['name'] },
    ),
  },
  updateFacts: { 'a new value': given({ facts: { email: 'new@home.example' } }) },

  decide: {
    'allowing a payment once': answering('allow', {
      call: 'createAction',
      ...given(payment(950_000)),
    }),
    'unticking what the call needs': answering('allow less', {
      call: 'requestFacts',
      ...after('addFact', { persona: 0, claim: 'name', value: 'Ada' }, FACTS),
    }),
    denying: answering('deny'),
    blocking: answering('block'),
    'blocking while locked': answering('block', after('lock', {}, PHOTOS)),
    'closing the window': answering('close'),
  },
  choosePersona: {
    'in a connect prompt': {
      ...withWork(),
      async open(world) {
        void world.openAgain({ app: STRANGER }).wallet.getPublicKey(PHOTOS)
        return { promptId: (await world.user.prompt()).id, persona: 1 }
      },
    },
  },
  revoke: {
    'an allowance': given({ app: SHOP, selection: { kind: 'spending' } }),
    'a fact': given({ app: SHOP, selection: { kind: 'fact' } }),
  },
  unblock: { 'a blocked app': after('block', SHOP, SHOP) },
  forgetWalletChoice: { 'another wallet': keptWallet },
  setAnswersForDesktop: { off: given({ on: false }) },

  suggestNetwork: { 'before set-up': given({ network: LOCAL }, { wallet: blankWallet }) },
  setUp: {
    'a new wallet': given(
      { secret: ROOT_KEY, password: PASSWORD, network: LOCAL, isNew: true },
      { wallet: blankWallet },
    ),
  },
  unlock: { 'a locked wallet': after('lock', {}, { password: PASSWORD }) },
  setNetwork: { 'to another': given({ network: { name: 'testnet' } }) },
  setAutoLock: { longer: given({ minutes: 20 }) },

  refresh: {
    'with a payment to find': {
      async prepare({ world }) {
        const { address } = await world.command('receive')
        await world.chain.faucet(new P2PKH().lock(address).toHex(), 5000)
        return {}
      },
    },
  },
  reviewPayment: { 'to an address': given(TO_SHOP) },
  sendPayment: {
    'to an address': { prepare: ({ world }) => world.command('reviewPayment', TO_SHOP) },
  },
  cancelAction: {
    unsigned: { prepare: ({ known }) => ({ reference: known.reference }) },
    'signed and not sent': { prepare: ({ world, known }) => entryOf(world, known.txid) },
  },
  voidPayment: {
    'a cancelled one': {
      async prepare({ world, known }) {
        await world.command('cancelAction', await entryOf(world, known.txid))
        const { reference, voiding } = await entryOf(world, known.txid)
        return { reference, fee: voiding.fee }
      },
    },
  },
  sendRestored: {
    'one that waited in the backup': {
      async prepare({ world, page, internet }) {
        internet.takesBroadcasts = false
        const { txid } = await page.wallet.createAction(payment(100))
        await eraseAndRestore(world, await backUp(world))
        return { txid }
      },
    },
  },

  noteBackup: {
    'just made': { prepare: ({ world }) => world.command('makeBackup', { password: PASSWORD }) },
  },
  restoreBackup: {
    'after an erase': {
      async prepare({ world }) {
        const file = await fileFrom(world, 'makeBackup')
        await world.command('erase')
        return { ticket: await handOver(file), password: PASSWORD }
      },
    },
  },
  importAccount: {
    'into a new wallet with the same key': {
      async prepare({ world }) {
        const file = await fileFrom(world, 'exportAccount')
        await world.command('erase')
        await world.command('setUp', { secret: ROOT_KEY, password: PASSWORD, network: LOCAL })
        await world.command('refresh')
        return { ticket: await handOver(file), password: PASSWORD }
      },
    },
  },
  changePassword: { 'to a new one': given({ old: PASSWORD, password: NEW_PASSWORD }) },

  addCertifier: { another: given({ certifier: anchor(verifier, SHOP.origin), trust: 2 }) },
  setTrustThreshold: { higher: given({ threshold: 3 }) },
  selectPersona: { another: withWork({ persona: 1 }) },
  moveApp: { 'to another persona': withWork({ app: SHOP, persona: 1 }) },
  shareFact: {
    'another value': {
      async prepare({ world, known: { claim, value } }) {
        return { app: SHOP, claim, source: { factId: await saveFact(world, claim, value) } }
      },
    },
  },
  retryDataRequest: { 'a failed update': { prepare: failedUpdate } },
  forgetDataRequest: { 'a failed update': { prepare: failedUpdate } },
  fillForm: {
    'one field': {
      async prepare({ world, known }) {
        const { form } = await world.command('lookAtForm', { tabId: 1 })
        return { form, persona: 0, choices: { [slotsOf(form.fields)[0].key]: known.factId } }
      },
    },
  },
  removeSignalException: {
    'of a site': after('addSignalException', { site: 'shop.example' }, { site: 'shop.example' }),
  },
}
