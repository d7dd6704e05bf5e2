/** The costliest calls that are known, and who sends them. */
import { randomBytes } from 'node:crypto'
import { encode } from '../../src/messages/encoding'
import { SERVER } from '../app'
import { repeat } from '../rows/row'
import { atomic, idOf, inOneProof, invent, unproved } from './beef'

export interface Flood {
  id: string
  /** A connected site has no grants. */
  sender: 'unknown' | 'blocked' | 'connected'
  /** The calls are sent to a locked wallet, which is then unlocked. */
  isLocked?: true
  method: string
  /** As JSON. They are sent in turn, over and over. */
  calls: () => string[]
}

const OPEN_KEY = { protocolID: [0, 'open to all'], keyID: '1' }

function emptyObjects(): string[] {
  return [`{"list":[${'{},'.repeat(5_000_000)}{}]}`]
}

function longPath(flags: object[]): string[] {
  const subject = invent()
  const tx = atomic(subject, inOneProof([subject], 2 ** 15))
  const paymentRemittance = {
    derivationPrefix: 'AA==',
    derivationSuffix: 'AA==',
    senderIdentityKey: SERVER,
  }
  const outputs = [{ outputIndex: 0, protocol: 'wallet payment', paymentRemittance }]
  return flags.map((flag) => encode({ tx, outputs, description: 'A long path', ...flag }))
}

function heldBack(source: Buffer, inputBEEF: Buffer, output: object = {}): string {
  return encode({
    description: 'On an invented input',
    inputBEEF,
    inputs: [{ outpoint: `${idOf(source)}.0`, inputDescription: 'An input', unlockingScript: '' }],
    outputs: [{ lockingScript: '51', satoshis: 1, outputDescription: 'An output', ...output }],
    options: { noSend: true },
  })
}

function wideProof(): string[] {
  const source = invent()
  return [heldBack(source, inOneProof([source, ...repeat(1023, invent)], 1024))]
}

function longInstructions(): string[] {
  return repeat(5, invent).map((source) =>
    heldBack(source, unproved(source), { customInstructions: randomBytes(4e6).toString('hex') }),
  )
}

function largePlaintext(): string[] {
  return [encode({ ...OPEN_KEY, plaintext: randomBytes(12e6) })]
}

function speltOut(): string[] {
  return [JSON.stringify({ ...OPEN_KEY, data: repeat(7_500_000, () => 1) })]
}

function manyTags(): string[] {
  const tags = repeat(1000, () => 'admin')
  return [encode({ outputs: repeat(90, () => ({ tags })) })]
}

export const FLOODS: Flood[] = [
  { id: 'objects', sender: 'unknown', method: 'getPublicKey', calls: emptyObjects },
  { id: 'blocked', sender: 'blocked', method: 'getPublicKey', calls: emptyObjects },
  {
    id: 'path',
    sender: 'unknown',
    method: 'internalizeAction',
    // The first waits at a prompt, and the others keep coming.
    calls: () => longPath([{}]).concat(longPath([{ seekPermission: false }])),
  },
  {
    id: 'path-known',
    sender: 'connected',
    method: 'internalizeAction',
    calls: () => longPath([{}]),
  },
  { id: 'proof', sender: 'connected', method: 'createAction', calls: wideProof },
  { id: 'locked', sender: 'unknown', isLocked: true, method: 'encrypt', calls: largePlaintext },
  { id: 'encrypt', sender: 'connected', isLocked: true, method: 'encrypt', calls: largePlaintext },
  { id: 'stored', sender: 'connected', method: 'createAction', calls: longInstructions },
  { id: 'numbers', sender: 'connected', method: 'createHmac', calls: speltOut },
  { id: 'tags', sender: 'unknown', method: 'createAction', calls: manyTags },
]
