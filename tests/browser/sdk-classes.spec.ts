/**
 * The SDK's real classes, run in the page of an app that has no manifest. An item that is the sign
 * of no purpose is asked for alone, and so in its own words.
 */
import {
  MasterCertificate,
  ProtoWallet,
  PushDrop,
  StorageUtils,
  Utils,
  VerifiableCertificate,
} from '@bsv/sdk'
import { test } from './sdk-classes/fixtures'
import { IDENTITY, PAY, SERVER, SIGN_IN } from './sdk-classes/sentences'
import { greeter, Party, PRICE, storageHost } from './sdk-classes/servers'
import { expect } from './shared-wallet'

const OWN_KEYS = 'Keep its own keys, for private data'
const CARD = btoa('A card of the allotment society'.padEnd(32))
const FIELDS = { name: 'Robin Sample', town: 'Sampleton', plot: '14' }

function cardFor(subject: string, certifier: Party) {
  const neverRevoked = async () => `${'00'.repeat(32)}.0`
  return MasterCertificate.issueCertificateForSubject(
    certifier,
    subject,
    FIELDS,
    CARD,
    neverRevoked,
  )
}

/** Another app adds it, so that the app under test starts with no grant. */
async function giveCard({ keyward, openApp, me }, certifier: Party) {
  const { masterKeyring, ...card } = await cardFor(me, certifier)
  const issuer = await openApp()
  const keyring = { keyringRevealer: 'certifier', keyringForSubject: masterKeyring }
  const adding = issuer.result('acquireCertificate', {
    ...card,
    ...keyring,
    acquisitionProtocol: 'direct',
  })
  await keyward.answering(adding, (prompt) => prompt.allow())
  await keyward.disconnect(issuer.origin)
  return card
}

function decryptShown(shown, verifier) {
  return VerifiableCertificate.fromCertificate(shown, shown.keyring).decryptFields(verifier)
}

test.describe('AuthFetch', () => {
  const visit = async (address) => (await new bsv.AuthFetch(wallet).fetch(address)).json()

  test('signs in with one prompt for the purpose, and one for each server', async ({
    app,
    serve,
    me,
  }) => {
    const first = app.run(visit, `${await serve(greeter(new Party()))}/free`)
    const second = app.run(visit, `${await serve(greeter(new Party()))}/free`)
    expect(await first.asking(SIGN_IN, SERVER)).toEqual({ visitor: me })
    expect(await first.unasked()).toEqual({ visitor: me })
    expect(await second.asking(SERVER)).toEqual({ visitor: me })
  })

  test('pays a 402 with one more prompt, and the next with none', async ({
    app,
    serve,
    chain,
    me,
  }) => {
    const owner = new Party()
    const buying = app.run(visit, `${await serve(greeter(owner))}/paid`)
    expect(await buying.asking(SIGN_IN, SERVER, PAY)).toEqual({
      visitor: me,
    })
    expect(await buying.unasked()).toEqual({ visitor: me })
    expect(await owner.income(chain)).toEqual([PRICE, PRICE])
  })

  test('shows a server one field with two more prompts', async ({
    app,
    serve,
    keyward,
    openApp,
    me,
  }) => {
    const [owner, certifier] = [new Party(), new Party()]
    await giveCard({ keyward, openApp, me }, certifier)
    const shown = []
    const host = await serve(
      greeter(owner, {
        certificatesToRequest: { certifiers: [certifier.key], types: { [CARD]: ['town'] } },
        onCertificatesReceived: (_sender, certificates) => shown.push(...certificates),
      }),
    )
    const visiting = app.run(visit, `${host}/free`)
    const proof = ['Show details', 'town']
    expect(
      await visiting.asking(SIGN_IN, SERVER, 'See which certificates you hold', proof),
    ).toEqual({ visitor: me })
    expect(await visiting.unasked()).toEqual({ visitor: me })
    expect(await decryptShown(shown[0], owner)).toEqual({ town: FIELDS.town })
  })
})

test('StorageUploader pays two hosts for a file with four prompts', async ({
  app,
  serve,
  chain,
}) => {
  const owners = [new Party(), new Party()]
  const files = []
  const storageURLs = await Promise.all(owners.map((owner) => serve(storageHost(owner, files))))
  const publishing = app.run((storageURLs) => {
    const file = { data: bsv.Utils.toArray('Beans', 'utf8'), type: 'text/plain' }
    const uploader = new bsv.StorageUploader({ wallet, storageURLs, resilienceLevel: 2 })
    return uploader.publishFile({ file, retentionPeriod: 60 })
  }, storageURLs)
  const uhrpURL = StorageUtils.getURLForFile(Utils.toArray('Beans', 'utf8'))
  const published = { published: true, uhrpURL, hostedBy: storageURLs }

  expect(await publishing.asking(SIGN_IN, SERVER, PAY, SERVER)).toEqual(published)
  expect(files).toEqual(['Beans', 'Beans'])
  expect(await publishing.unasked()).toEqual(published)
  for (const owner of owners) expect(await owner.income(chain)).toEqual([PRICE, PRICE])
})

test.describe('IdentityClient', () => {
  test('finds a person with one prompt', async ({ app, keyward, serveApp, chain }) => {
    const [person, certifier] = [new Party(), new Party()]
    const { masterKeyring, ...card } = await cardFor(person.key, certifier)
    const keyring = await MasterCertificate.createKeyringForVerifier(
      person,
      certifier.key,
      'anyone',
      card.fields,
      ['name'],
      masterKeyring,
      card.serialNumber,
    )
    const data = Utils.toArray(JSON.stringify({ ...card, keyring }), 'utf8')
    const token = await new PushDrop(person).lock([data], [1, 'identity'], '1', 'anyone', true)
    await chain.faucet(token.toHex(), 1)
    const trust = { name: 'Allotment society', publicKey: certifier.key }
    const { origin } = await serveApp({ manifest: { metanet: { trust } } })
    await keyward.open('Certificates')
    await keyward.field('Add a certifier by its domain').fill(origin)
    await keyward.button('Look up').click()
    await keyward.button('Trust this certifier').click()
    await keyward.button(`Stop trusting ${origin}`).waitFor()

    const found = [{ name: FIELDS.name, identityKey: person.key }]
    const byName = (name) =>
      new bsv.IdentityClient(wallet).resolveByAttributes({ attributes: { name } })
    const byKey = (identityKey) =>
      new bsv.IdentityClient(wallet).resolveByIdentityKey({ identityKey })
    expect(await app.run(byName, 'robin').asking('Look up other people')).toMatchObject(found)
    expect(await app.run(byKey, person.key).unasked()).toMatchObject(found)
  })

  test('publishes named details with three prompts, and withdraws them with none', async ({
    app,
    overlay,
    keyward,
    openApp,
    me,
  }) => {
    const card = await giveCard({ keyward, openApp, me }, new Party())
    const publish = (card) =>
      new bsv.IdentityClient(wallet).publiclyRevealAttributes(card, ['name', 'town'])
    const result = await app
      .run(publish, card)
      .asking(
        ['Make these details public, for anyone and for good', 'name', 'town'],
        'Publish details about you, and withdraw them',
        PAY,
      )
    expect(result).toMatchObject({ status: 'success' })
    const [[data]] = overlay.tokens('tm_identity')
    const shown = await decryptShown(JSON.parse(Utils.toUTF8(data)), new ProtoWallet('anyone'))
    expect(shown).toEqual({ name: FIELDS.name, town: FIELDS.town })

    const withdraw = (serial) => new bsv.IdentityClient(wallet).revokeCertificateRevelation(serial)
    await app.run(withdraw, card.serialNumber).unasked()
    expect(overlay.tokens('tm_identity')).toEqual([])
  })
})

// The SDK exports this class only as a part of IdentityClient.
test('ContactsManager saves a contact with two prompts, and changes it with none', async ({
  app,
}) => {
  const save = async (contact) => {
    await new bsv.IdentityClient(wallet).saveContact(contact)
    // A new client has no cache, and so reads from the wallet.
    return new bsv.IdentityClient(wallet).getContacts(contact.identityKey)
  }
  const contact = { name: 'Robin', identityKey: new Party().key }
  const renamed = { ...contact, name: 'Robin Sample' }
  expect(await app.run(save, contact).asking('Read and change your contacts', PAY)).toEqual([
    contact,
  ])
  expect(await app.run(save, renamed).unasked()).toEqual([renamed])
})

for (const { name, records, keys } of [
  { name: 'garden plans', records: 'Keep its own records in your wallet', keys: OWN_KEYS },
  {
    name: 'wallet settings',
    records: ['Change the settings that your apps share', 'Other apps rely on your settings'],
    keys: 'Read and write the preferences that your apps share',
  },
]) {
  test(`LocalKVStore keeps a value in “${name}” with three prompts, and changes it with none`, async ({
    app,
  }) => {
    const keep = async ([name, value]) => {
      const store = new bsv.LocalKVStore(wallet, name)
      await store.set('crop', value)
      return store.get('crop')
    }
    expect(await app.run(keep, [name, 'beans']).asking(records, keys, PAY)).toBe('beans')
    expect(await app.run(keep, [name, 'leeks']).unasked()).toBe('leeks')
  })
}

test('GlobalKVStore publishes with three prompts, and reads and changes with none', async ({
  app,
  me,
}) => {
  const set = (value) => new bsv.GlobalKVStore({ wallet }).set('crop', value)
  const reading = app.run(() => new bsv.GlobalKVStore({ wallet }).get({ key: 'crop' }))
  expect(await reading.unasked()).toEqual([])
  await app.run(set, 'beans').asking(IDENTITY, 'Publish records in your name', PAY)
  expect(await reading.unasked()).toMatchObject([{ value: 'beans', controller: me }])
  await app.run(set, 'leeks').unasked()
  expect(await reading.unasked()).toMatchObject([{ value: 'leeks', controller: me }])
})

for (const subject of [
  { definitionType: 'basket', basketID: 'seeds' },
  { definitionType: 'protocol', protocolID: [1, 'seeds'] },
  { definitionType: 'certificate', type: CARD, fields: {} },
]) {
  test(`RegistryClient describes a ${subject.definitionType} with three prompts, and again with none`, async ({
    app,
    me,
  }) => {
    const describe = async (definition) => {
      const registry = new bsv.RegistryClient(wallet)
      await registry.registerDefinition(definition)
      const own = await registry.listOwnRegistryEntries(definition.definitionType)
      return { own, listed: await registry.resolve(definition.definitionType, {}) }
    }
    const links = { iconURL: 'icon.png', documentationURL: 'about.html' }
    const definition = { ...subject, ...links, name: 'Seeds', description: 'What was sown' }
    const entry = { ...definition, registryOperator: me }
    const describing = app.run(describe, definition)
    const first = await describing.asking(IDENTITY, 'Publish descriptions in your name', PAY)
    expect(first).toMatchObject({ own: [entry], listed: [entry] })
    expect(await describing.unasked()).toMatchObject({
      own: [entry, entry],
      listed: [entry, entry],
    })
  })
}

test('PushDrop makes a token and spends it with two prompts, and another with none', async ({
  app,
  chain,
}) => {
  const cycling = app.run(async () => {
    const key = [[2, 'garden plans'], 'bed 1', 'self']
    const pushDrop = new bsv.PushDrop(wallet)
    const lockingScript = (await pushDrop.lock([[1, 2, 3]], ...key)).toHex()
    const made = await wallet.createAction({
      description: 'Plan a bed',
      outputs: [{ lockingScript, satoshis: 1, outputDescription: 'The plan' }],
      options: { randomizeOutputs: false },
    })
    const { signableTransaction } = await wallet.createAction({
      description: 'Drop the plan',
      inputBEEF: made.tx,
      inputs: [
        { outpoint: `${made.txid}.0`, unlockingScriptLength: 74, inputDescription: 'The plan' },
      ],
    })
    const { tx, reference } = signableTransaction
    const script = await pushDrop.unlock(...key).sign(bsv.Transaction.fromAtomicBEEF(tx), 0)
    const spends = { 0: { unlockingScript: script.toHex() } }
    return { made: made.txid, spent: (await wallet.signAction({ reference, spends })).txid }
  })
  for (const { made, spent } of [await cycling.asking(OWN_KEYS, PAY), await cycling.unasked()]) {
    await expect.poll(() => chain.transaction(spent)?.inputs[0].sourceTXID).toBe(made)
  }
})

test('MasterCertificate issues with three prompts, and to the next person with one', async ({
  app,
  me,
}) => {
  const issue = async ([subject, fields, type]) => {
    const neverRevoked = async () => `${'00'.repeat(32)}.0`
    const card = await bsv.MasterCertificate.issueCertificateForSubject(
      wallet,
      subject,
      fields,
      type,
      neverRevoked,
    )
    return { ...card, isValid: await card.verify() }
  }
  const issuingTo = (person) => app.run(issue, [person.key, FIELDS, CARD])
  const [first, second] = [new Party(), new Party()]
  const unlock = ['Unlock your certificates', 'This opens every detail']

  const card = await issuingTo(first).asking(unlock, IDENTITY, 'Issue certificates in your name')
  expect(card).toMatchObject({ isValid: true, certifier: me, subject: first.key })
  expect(await MasterCertificate.decryptFields(first, card.masterKeyring, card.fields, me)).toEqual(
    FIELDS,
  )
  expect(await issuingTo(first).unasked()).toMatchObject({ isValid: true })
  expect(await issuingTo(second).asking(unlock)).toMatchObject({
    isValid: true,
    subject: second.key,
  })
})
