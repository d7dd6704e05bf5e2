/**
 * What the classes of `@bsv/sdk` 2.6 and `@bsv/message-box-client` 2.1 need. No item here has a
 * warning, names another party or spends: those are asked about only when the app needs them.
 */
import { basketNeed } from '../kinds/basket'
import { protocolNeed } from '../kinds/protocol'
import { IDENTITY_KEY, LABEL_PREFIX } from '../kinds/protocol-names'
import type { Scope } from '../scope'
import type { GatheredMeaning } from './meanings'
import { REGISTRIES } from './names'

export interface Purpose {
  /** Gives the purpose's line its sentence. */
  meaning: GatheredMeaning
  /** Asking for any of these shows that the app uses the class. */
  signs: Scope[]
  /** So does declaring this protocol for its peers. */
  peerProtocol?: string
  /** What else the class needs. */
  rest: Scope[]
}

const IDENTITY = protocolNeed([1, IDENTITY_KEY])
const NONCES = protocolNeed([2, 'server hmac'], 'self')
const MESSAGES = protocolNeed([1, 'messagebox'])

/** An item that several purposes need joins the first, so a purpose follows those that it builds on. */
export const PURPOSES: Purpose[] = [
  // MessageBoxClient
  { meaning: 'messages', signs: [MESSAGES], rest: [IDENTITY, NONCES] },
  // The same, announcing its box
  {
    meaning: 'delivery',
    signs: [protocolNeed([1, 'messagebox advertisement']), basketNeed('overlay advertisements')],
    rest: [MESSAGES, IDENTITY, NONCES],
  },
  // PeerPayClient
  {
    meaning: 'peerPayments',
    signs: [protocolNeed([1, `${LABEL_PREFIX}peerpay`])],
    rest: [MESSAGES, IDENTITY, NONCES],
  },
  // AuthFetch, Peer and StorageUploader
  { meaning: 'signInAsYou', signs: [NONCES], rest: [IDENTITY] },
  // ContactsManager
  {
    meaning: 'contacts',
    signs: [basketNeed('contacts'), protocolNeed([2, 'contact'], 'self')],
    rest: [],
  },
  // GlobalKVStore
  { meaning: 'records', signs: [protocolNeed([1, 'kvstore'])], rest: [IDENTITY] },
  // RegistryClient
  ...REGISTRIES.map(
    (name): Purpose => ({
      meaning: 'descriptions',
      signs: [protocolNeed([1, name]), basketNeed(name)],
      rest: [IDENTITY],
    }),
  ),
  // Certificate and MasterCertificate sign for `anyone`, whatever the app declares.
  {
    meaning: 'issuing',
    signs: [protocolNeed([2, 'certificate signature'], 'anyone')],
    peerProtocol: 'certificate signature',
    rest: [IDENTITY],
  },
]
