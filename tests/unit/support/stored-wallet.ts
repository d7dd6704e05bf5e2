/** Opens the wallets in tests/fixtures/wallets, which the builds of past releases made. */
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { IDBFactory } from 'fake-indexeddb'
import { wrap } from 'idb'
import { onTestFinished, vi } from 'vitest'
import { startChain } from '../../../kit/chain/server'
import { fromBase64 } from '../../../src/messages/encoding'
import { argon2Cost } from './quick-argon2'
import { World } from './world'

/** The file holds what JSON cannot as `{ $: type, value }`, with bytes in base64. */
const TYPES = {
  undefined: () => undefined,
  Date: (text) => new Date(text),
  Uint8Array: fromBase64,
  ArrayBuffer: (text) => fromBase64(text).buffer,
  Array: (text) => [...fromBase64(text)],
}

function revive(value) {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(revive)
  if ('$' in value) return TYPES[value.$](value.value)
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, revive(item)]))
}

export function fileOf({ release }, name) {
  return new URL(`../../fixtures/wallets/${release}/${name}`, import.meta.url)
}

/** Each database has the version and the schema of its release, so today's upgrades run on it. */
export async function databasesOf(fixture) {
  const factory = new IDBFactory()
  const databases = revive(JSON.parse(readFileSync(fileOf(fixture, 'databases.json'), 'utf8')))
  for (const { name, version, stores } of databases) {
    const request = factory.open(name, version)
    request.onupgradeneeded = () => {
      for (const { name, indexes, rows, ...options } of stores) {
        const store = request.result.createObjectStore(name, options)
        for (const { name, keyPath, ...options } of indexes) {
          store.createIndex(name, keyPath, options)
        }
        for (const { key, value } of rows) store.add(value, key)
      }
    }
    const database = await wrap(request)
    database.close()
  }
  return factory
}

/** A browser at the fixture's time and on its chain. Without `databases`, it has no wallet. */
export async function worldOf(fixture, databases?) {
  const folder = mkdtempSync(join(tmpdir(), 'keyward-chain-'))
  copyFileSync(fileOf(fixture, 'chain.jsonl'), join(folder, 'chain.jsonl'))
  vi.setSystemTime(fixture.now)
  const world = new World(await startChain({ folder }), databases)
  argon2Cost.isFull = true
  onTestFinished(async () => {
    await world.close()
    argon2Cost.isFull = false
    vi.useRealTimers()
    rmSync(folder, { recursive: true })
  })
  // The wallet names the ports on which its chain and apps once ran, which are not this test's.
  world.intercept = (url, init) => {
    const { origin, pathname, search } = new URL(url)
    if (origin !== fixture.chain) return new Response(null, { status: 404 })
    return fetch(world.chain.address + pathname + search, init)
  }
  return world
}
