import { hashOf, hasProofOfWork, headerBytes, NO_HASH } from '../../../src/network/header'

const LOCAL_BITS = 0x207fffff

/** The chain's service answers with these blocks' headers, as if they had been mined. */
export function serveBlocks(world, blocks) {
  const headers = new Map()
  for (const { height, root } of blocks) {
    const header = { version: 1, previousHash: NO_HASH, merkleRoot: root, time: 1, nonce: 0 }
    const hash = () => hashOf(headerBytes({ ...header, bits: LOCAL_BITS }))
    while (!hasProofOfWork(hash(), LOCAL_BITS, LOCAL_BITS)) header.nonce++
    const reply = { ...header, height, hash: hash(), merkleroot: root, bits: '207fffff' }
    headers.set(String(height), reply)
  }
  world.intercept = (url, _, send) => {
    const header = headers.get(/\/block\/(\d+)\/header$/.exec(url)?.[1])
    return header ? Response.json(header) : send()
  }
}

/** In milliseconds of this process's own time, which other work on the machine leaves alone. */
export async function processorTime(work) {
  const now = () => process.cpuUsage().user / 1000
  const start = now()
  let [last, longest] = [start, 0]
  const lap = () => ([last, longest] = [now(), Math.max(longest, now() - last)])
  const timer = setInterval(lap, 1)
  try {
    const result = await work()
    lap()
    return { result, total: last - start, longest }
  } finally {
    clearInterval(timer)
  }
}

/** Roughly, of all the wallet's databases, or of one store in them. */
export async function storedBytes(only?) {
  const sizeOf = (value) => {
    if (typeof value === 'string') return value.length
    if (typeof value !== 'object' || value === null) return 8
    return value.byteLength ?? Object.values(value).reduce((sum, part) => sum + sizeOf(part), 0)
  }
  const result = (request) =>
    new Promise((resolve) => (request.onsuccess = () => resolve(request.result)))
  let bytes = 0
  for (const { name } of await indexedDB.databases()) {
    const database = await result(indexedDB.open(name))
    for (const store of database.objectStoreNames) {
      if (only !== undefined && store !== only) continue
      bytes += sizeOf(await result(database.transaction(store).objectStore(store).getAll()))
    }
    database.close()
  }
  return bytes
}
