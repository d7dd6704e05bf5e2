/**
 * Users have coins, accounts and sealed data under these keys. Release 0.1.0 computed every value
 * here. If a test fails, the code is wrong: never change a value.
 */
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { expect, test } from 'vitest'
import { HeadKey } from '../../../src/activity/head'
import { CoinKeys } from '../../../src/coins/coin-keys'
import { DataKey } from '../../../src/keys/data-key'
import { activityKey, personaKey, privilegedKey } from '../../../src/keys/derive'
import { contextKey, signInKey } from '../../../src/keys/token-key'
import { connectionKey } from '../../../src/permissions/connection-store'

const ROOT_KEY = '11'.repeat(32)
const DATA_KEY = new DataKey(hexToBytes('22'.repeat(32)))
const SHOP = { origin: 'https://shop.example' }
const FRAMED_SHOP = { ...SHOP, embedder: 'https://mall.example' }

const keyOf = (persona) => personaKey(ROOT_KEY, persona)

test.each([
  [0, ROOT_KEY],
  [1, '71bfa304868ee762bcaea13d8ae20dc65ca1446c7e709532f59336471965e311'],
  [2, '82567c653c6d14f798a8345672b030e1bc5846dde11b9ae93b426810736a22cf'],
  [10, '1b57a4fedeeecc2f4fd7cfc501ea8175a3abb5fb4a8e2f846e07b86755ff9851'],
])('the key of persona %i is fixed for ever', (persona, key) => {
  expect(bytesToHex(keyOf(persona))).toBe(key)
})

test.each([
  ['receive', '76a9147f37f0749164d60b5f334bf8cb50ee403a13728588ac'],
  ['change', '76a9140a82789a3fc80b3997b9205c7b47ae63fe824d2c88ac'],
])('the second persona’s first %s key is fixed for ever', (branch, script) => {
  const keys = new CoinKeys(keyOf(1), 'mainnet')
  expect(keys.lockingScript(keys.at(branch, 0))).toBe(script)
})

test.each([
  [0, '97b25eabe83285b1690ff25e53551817285b0f021c1c393a07cf179605ee3cd4'],
  [1, '348f006224a09fc5f97c0d00600db91de7e4d560c1750a14c40a90410ddd237c'],
])('the privileged key of persona %i is fixed for ever', (persona, key) => {
  expect(bytesToHex(privilegedKey(keyOf(persona)))).toBe(key)
})

test('the activity key, and the statement that it signs, are fixed for ever', () => {
  const key = activityKey(ROOT_KEY)
  expect(bytesToHex(key)).toBe('eb3433b046645822afd2dbe5de0d7ac5c1076ee9d27feb8ac23d3ad285902688')
  const signature =
    'ecc0e6d6f66d80a7ef330da124be0ed14c4399b43d24079f16ac0c33cf0f1105' +
    '25ab202a2f01621d9ff6e14aa1433bd8a6bb722d8906aafed347b2a34e1b7e59'
  expect(new HeadKey(key).hasSigned({ count: 3, hash: 'ab'.repeat(32), signature })).toBe(true)
})

test.each([
  [0, 'mainnet', SHOP, 'BOLOqAaF4cWkAL4t5KuR_UYyLRdy9VypP69y1bJA0A8'],
  [1, 'mainnet', SHOP, 'SGPea4mEv1uMW7d-o2NokSvlR411bAPrzBKsnvs2bNQ'],
  [0, 'testnet', SHOP, 'ovh7ozAN9704WRy7wEpdGgdPY71D9XbroIvWck3iEsg'],
  [0, 'local', SHOP, 'Ejsjq4JzV-q1wRirJ-73wh-LAauH3w6Yaa-kJtVfGiA'],
  [0, 'mainnet', FRAMED_SHOP, '8POMJFBlsNXif4nS50bZCFPf8MsDG4v8HmdjdlBlsXM'],
])(
  'the sign-in subject of persona %i on %s at %j is fixed for ever',
  async (persona, network, app, subject) => {
    expect((await signInKey(keyOf(persona), network, app)).id).toBe(subject)
  },
)

test.each([
  [0, 'xckUOt6-T8zoZinoBuCP8S4Z4-ki7BzDNlDfzAzbUrQ'],
  [1, 'eHJ7eqgYiMdGvMxED71gTtIHQMEbjiaiZ7B3f0syuNU'],
])('the contextId of persona %i with a given salt is fixed for ever', async (persona, id) => {
  expect((await contextKey(keyOf(persona), 'a salt')).id).toBe(id)
})

test.each([
  ['records', '3516197196ba947c687e93bba52780bf4b42f89455c652b4bc5e07f4ee7e6e13'],
  ['activity', '6a56dc49e2c90d80982b0eddb403815ba08d193e3faa58815cc5cd904e8413ba'],
  ['blinding', '1a9d1152c7ab869e540335ffb18ac76db1305f1512146471742f5f6c68dd9293'],
  ['engine text', '15c0618981ec8851d0e7b0e800c80af1672f7fb11709f53efc83b0541af38172'],
  ['engine names', '4fb3fe465e0ebcf4f655784c720637b22e8a16f0c68178a2f829b63a5f989dae'],
])('the data key’s subkey for %s is fixed for ever', (purpose, key) => {
  expect(bytesToHex(DATA_KEY.subkey(purpose))).toBe(key)
})

test('the place of an app’s connection in storage is fixed for ever', () => {
  const appId = 'bf777ad9ec4488b4b8b4d2a1bded66cc'
  expect(connectionKey(DATA_KEY, 'mainnet', SHOP)).toEqual(['connections', 'mainnet', appId])
})
