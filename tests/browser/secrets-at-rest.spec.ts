import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { Hash, MasterCertificate, Mnemonic, PrivateKey, ProtoWallet } from '@bsv/sdk'
import { PASSWORD } from '../../kit/playwright/wallet-tab'
import { allowing, grant } from './shared-wallet'
import { RECIPIENT_SCRIPT } from './support/calls'
import { standIn } from './support/desktop'
import { expect, test } from './support/fixtures'

const mnemonic = Mnemonic.fromEntropy(Hash.sha256('a phrase for this test', 'utf8').slice(0, 16))
const phrase = mnemonic.toString()
const rootKey = new PrivateKey(Hash.sha256(mnemonic.toSeed()))
const certifierKey = new PrivateKey(44)
const verifier = new PrivateKey(55).toPublicKey().toString()
const type = Buffer.alloc(32, 'type').toString('base64')

/** Without repeats, so that compression leaves each of them whole. */
const TEXT = {
  protocol: 'quixotic ledgers',
  reason: 'jovial zephyr whims',
  basket: 'vexed sphinx gems',
  label: 'glyph waltz nymph',
  tag: 'fjord quiz bump',
  description: 'Crwth vox zaps qi gym',
  outputDescription: 'Blowzy night frumps',
  customInstructions: 'Jackdaws love big quartz',
  fieldName: 'kumquatBijou',
  fieldValue: 'Pygmy faxed jonquils',
}
const PLANTED = {
  narrow: 'Sympathizing wolf cub',
  wide: 'Řeřicha v žlutém úlu',
  bytes: Buffer.from(Hash.sha256('planted', 'utf8')),
}

function formsOf(value: string | Buffer) {
  if (typeof value === 'string') return [Buffer.from(value, 'utf8'), Buffer.from(value, 'utf16le')]
  const hex = value.toString('hex')
  return [
    value,
    ...[hex, hex.toUpperCase(), value.toString('base64'), value.join()].flatMap(formsOf),
  ]
}

/** The names of the values that occur anywhere in the contents. */
function found(values, contents: Buffer[]) {
  return Object.keys(values).filter((name) =>
    formsOf(values[name]).some((form) => contents.some((content) => content.includes(form))),
  )
}

async function readFiles(folder: string) {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true })
  const files = entries.filter((entry) => entry.isFile())
  return Promise.all(files.map(({ parentPath, name }) => readFile(join(parentPath, name))))
}

/** In a page of the wallet. */
function plant({ narrow, wide, bytes }) {
  const request = indexedDB.open('planted')
  request.onupgradeneeded = () => {
    const store = request.result.createObjectStore('rows', { autoIncrement: true })
    for (const value of [narrow, wide, Uint8Array.from(bytes)]) store.add({ value })
  }
  return new Promise((resolve) => (request.onsuccess = () => resolve(request.result.close())))
}

/** In a page of the wallet: every key and row that lasts, with bytes also as text. */
async function dumpStorage() {
  const done = (request) =>
    new Promise((resolve) => (request.onsuccess = () => resolve(request.result)))
  const dump = {
    local: await chrome.storage.local.get(),
    localStorage: Object.entries(localStorage),
  }
  for (const { name } of await indexedDB.databases()) {
    const database = await done(indexedDB.open(name))
    for (const table of database.objectStoreNames) {
      const store = database.transaction(table).objectStore(table)
      dump[`${name}/${table}`] = await Promise.all([done(store.getAllKeys()), done(store.getAll())])
    }
    database.close()
  }
  return JSON.stringify(dump, (_, value) => {
    const isList = Array.isArray(value) && value.every(Number.isInteger)
    if (!isList && !(value instanceof Uint8Array) && !(value instanceof ArrayBuffer)) return value
    const bytes = new Uint8Array(value)
    return [bytes.join(), new TextDecoder().decode(bytes), new TextDecoder('utf-16').decode(bytes)]
  })
}

async function certificateArgs() {
  const revocationOutpoint = `${'00'.repeat(32)}.0`
  const { serialNumber, signature, fields, masterKeyring, certifier } =
    await MasterCertificate.issueCertificateForSubject(
      new ProtoWallet(certifierKey),
      rootKey.toPublicKey().toString(),
      { [TEXT.fieldName]: TEXT.fieldValue },
      type,
      async () => revocationOutpoint,
    )
  return {
    acquisitionProtocol: 'direct',
    keyringRevealer: 'certifier',
    keyringForSubject: masterKeyring,
    type,
    certifier,
    serialNumber,
    revocationOutpoint,
    signature,
    fields,
  }
}

test('no file of the profile and no stored row holds a secret, a grant or an action’s text', async ({
  launch,
  serveApp,
  chain,
}, testInfo) => {
  const profile = testInfo.outputPath('profile')
  const keyward = await launch({ profile })
  await keyward.restore(phrase, { chain: chain.address })
  expect(await keyward.identityKey()).toBe(rootKey.toPublicKey().toString())
  await keyward.getTestCoins()

  // Asked for inline, because the browser's cache would rightly hold a manifest.
  const app = await keyward.visit((await serveApp()).origin)
  const {
    protocol,
    reason,
    basket,
    label,
    tag,
    description,
    outputDescription,
    customInstructions,
  } = TEXT
  // The app first looks for a desktop wallet, so that the choice of Keyward is stored too.
  await standIn(app.page)
  const connecting = app.page.evaluate(async () => {
    const url = 'http://localhost:3321/waitForAuthentication'
    return (await fetch(url, { method: 'POST', body: '{}' })).status
  })
  expect(await allowing(keyward, connecting)).toBe(200)
  const protocols = [protocol, `action label ${label}`, `certificate acquisition ${type}`]
  await grant(keyward, app.page, {
    protocolPermissions: protocols.map((name) => ({ protocolID: [1, name], description: reason })),
    spendingAuthorization: { amount: 5000 },
    basketAccess: [{ basket }],
    certificateAccess: [{ type, verifierPublicKey: verifier, fields: [TEXT.fieldName] }],
  })
  const output = { lockingScript: RECIPIENT_SCRIPT, satoshis: 700, outputDescription }
  const action = {
    description,
    labels: [label],
    outputs: [{ ...output, basket, tags: [tag], customInstructions }],
  }
  const { txid } = await app.result('createAction', action)
  await app.result('createAction', { ...action, options: { signAndProcess: false } })
  const certificate = await app.result('acquireCertificate', await certificateArgs())
  await app.result('proveCertificate', { certificate, verifier, fieldsToReveal: [TEXT.fieldName] })
  await expect.poll(() => chain.status(txid)).toBe('mined')
  await keyward.openApp(app.origin)

  const dataKey = await keyward.page.evaluate(
    async () => (await chrome.storage.session.get()).unlocked.dataKey,
  )
  await keyward.page.evaluate(plant, { ...PLANTED, bytes: [...PLANTED.bytes] })
  const rows = [Buffer.from(await keyward.page.evaluate(dumpStorage))]
  await keyward.close()
  const files = await readFiles(profile)

  for (const contents of [rows, files])
    expect(found(PLANTED, contents)).toEqual(Object.keys(PLANTED))
  expect(found({ txid }, rows)).toEqual(['txid'])
  const secrets = {
    ...TEXT,
    verifier: Buffer.from(verifier, 'hex'),
    phrase: phrase.split(' ').slice(0, 3).join(' '),
    password: PASSWORD,
    seed: Buffer.from(mnemonic.toSeed()),
    key: Buffer.from(rootKey.toArray('be', 32)),
    mainnetWif: rootKey.toWif(),
    testnetWif: rootKey.toWif([0xef]),
    dataKey: Buffer.from(dataKey, 'base64'),
  }
  expect(found(secrets, files)).toEqual([])
  // The browser's own history names the app too, so this one is looked for in the rows alone.
  expect(found({ ...secrets, origin: app.origin }, rows)).toEqual([])
})
