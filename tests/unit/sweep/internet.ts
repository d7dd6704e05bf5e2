/** All that the swept wallet can reach. The addresses are fixed, so that snapshots can name them. */
import { decodeJwt } from 'jose'
import { isBroadcast } from '../robustness/books'
import { verifier } from '../support/samples'

export const CHAIN = 'http://chain.localhost'
export const SHOP = { origin: 'http://shop.localhost' }
export const STRANGER = { origin: 'http://stranger.localhost' }

/** The certifier is paid on a key of its own choice, so its coin is known by this amount. */
export const CERTIFICATE_PRICE = 333

const FIELDS = [{ id: 0, form: 0, autocomplete: 'email', type: 'text' }]

const SHOP_MANIFEST = {
  keyward: { dataRights: '/rights' },
  metanet: { trust: { name: 'Shop', publicKey: verifier.publicKey } },
}

export class Internet {
  /** The data requests that the shop's server has taken. */
  requests = new Set()
  /** The shop's checkout page. */
  tab = {
    address: `${SHOP.origin}/cart`,
    filled: [],
    addFormScript: () => 'document',
    askForm(_documentId, { entries = [] }) {
      this.filled.push(...entries)
      return { origin: SHOP.origin, fields: FIELDS }
    },
  }
  isShopDown = false
  takesBroadcasts = true
  #chainAddress

  /** `servers` are the origins of further ones that the test has started. */
  constructor(chainAddress, servers = []) {
    this.#chainAddress = chainAddress
    this.servers = [...servers]
  }

  async answer(url, init) {
    const { origin, pathname, search } = new URL(url)
    if (origin === SHOP.origin) return this.#shop(pathname, init)
    if (origin === STRANGER.origin) return new Response(null, { status: 404 })
    if (origin !== CHAIN && !this.servers.includes(origin)) throw new TypeError('Failed to fetch')
    if (!this.takesBroadcasts && isBroadcast(url)) return new Response(null, { status: 503 })
    const address = origin === CHAIN ? this.#chainAddress : origin
    const response = await fetch(address + pathname + search, init)
    // The whole body is read here, so that the request is over when its promise is.
    return new Response(response.body && (await response.arrayBuffer()), response)
  }

  #shop(path, init) {
    if (path === '/manifest.json') return Response.json(SHOP_MANIFEST)
    if (this.isShopDown) return new Response(null, { status: 503 })
    const { jti, action, facts } = decodeJwt(init.body)
    this.requests.add(JSON.stringify({ action, facts }))
    return Response.json({ confirmed: jti })
  }
}
