/** The results hold byte arrays, which reach the page as lists. */
import { z } from 'zod'
import * as cryptography from '../keys/cryptography'
import { byteArray } from '../messages/schemas'
import { protocolNeed, type SecurityLevel } from '../permissions/kinds/protocol'
import { COIN_PROTOCOL, IDENTITY_KEY } from '../permissions/kinds/protocol-names'
import {
  canonicalCounterparty,
  counterpartyName,
  isOtherParty,
  keyProtocolName,
  securityLevel,
} from '../permissions/names'
import type { Need } from '../permissions/scope'
import { assetsUnder } from '../permissions/well-known/assets'
import { flag, needWith, type Privilege, privilege } from './arguments'
import { type Context, method } from './method'

export const keyName = {
  protocolID: z.tuple([securityLevel, keyProtocolName], 'must be a security level and a name'),
  keyID: z.string().min(1).max(800),
}

const key = { ...keyName, ...privilege, counterparty: counterpartyName.default('self') }

const digest = byteArray.refine(({ length }) => length === 32, 'must be a hash of 32 bytes')

interface KeyUse extends Privilege {
  protocolID: [SecurityLevel, string]
  counterparty: string
}

function keyNeeds(args: KeyUse, { account }: Context): Need[] {
  return [needWith(args, protocolNeed(args.protocolID, args.counterparty, account.identityKey))]
}

/** Another party's key for a payment. It is not the user's, and level 0 reveals as much already. */
function isPayeeAddress(args: KeyUse & { forSelf?: boolean }, { account }: Context): boolean {
  const payee = canonicalCounterparty(args.counterparty, account.identityKey)
  const [level, name] = args.protocolID
  const isCoinKey = !args.privileged && level === 2 && name === COIN_PROTOCOL
  return isCoinKey && !args.forSelf && isOtherParty(payee)
}

async function digestOf(data = new Uint8Array(), given?: Uint8Array): Promise<Uint8Array> {
  return given ?? cryptography.digestOf(data)
}

export const getPublicKey = method({
  args: z.discriminatedUnion('identityKey', [
    z.object({ identityKey: z.literal(true), ...privilege }),
    z.object({ identityKey: z.literal(false).optional(), ...key, forSelf: flag }),
  ]),
  needs(args, context) {
    if (args.identityKey) return [needWith(args, protocolNeed([1, IDENTITY_KEY]))]
    return isPayeeAddress(args, context) ? [] : keyNeeds(args, context)
  },
  async perform(args, { account }) {
    const tree = account.keyTree(args.privileged)
    const point = args.identityKey ? tree.identity : tree.publicKey(args, args.forSelf)
    return { publicKey: point.toHex() }
  },
})

export const encrypt = method({
  args: z.object({ ...key, plaintext: byteArray }),
  needs: keyNeeds,
  async perform(args, { account }) {
    const tree = account.keyTree(args.privileged)
    return { ciphertext: await cryptography.encrypt(tree, args, args.plaintext) }
  },
})

export const decrypt = method({
  args: z.object({ ...key, ciphertext: byteArray }),
  needs: keyNeeds,
  async perform(args, { account }) {
    const tree = account.keyTree(args.privileged)
    return { plaintext: await cryptography.decrypt(tree, args, args.ciphertext) }
  },
})

export const createHmac = method({
  args: z.object({ ...key, data: byteArray }),
  needs: keyNeeds,
  async perform(args, { account }) {
    const tree = account.keyTree(args.privileged)
    return { hmac: await cryptography.createHmac(tree, args, args.data) }
  },
})

export const verifyHmac = method({
  args: z.object({ ...key, data: byteArray, hmac: byteArray }),
  needs: keyNeeds,
  async perform(args, { account }) {
    await cryptography.verifyHmac(account.keyTree(args.privileged), args, args.data, args.hmac)
    return { valid: true }
  },
})

export const createSignature = method({
  args: z
    .object({
      ...key,
      counterparty: counterpartyName.default('anyone'),
      data: byteArray.optional(),
      hashToDirectlySign: digest.optional(),
    })
    .refine((args) => args.data ?? args.hashToDirectlySign, 'must have data or hashToDirectlySign'),
  needs(args, context) {
    if (args.privileged || !assetsUnder(args.protocolID[1])) return keyNeeds(args, context)
    const scope = protocolNeed(args.protocolID, args.counterparty, context.account.identityKey)
    return [{ kind: 'sensitive', key: 'coins', scope }]
  },
  async perform(args, { account }) {
    const tree = account.keyTree(args.privileged)
    const hash = await digestOf(args.data, args.hashToDirectlySign)
    return { signature: cryptography.createSignature(tree, args, hash) }
  },
})

export const verifySignature = method({
  args: z
    .object({
      ...key,
      forSelf: flag,
      signature: byteArray,
      data: byteArray.optional(),
      hashToDirectlyVerify: digest.optional(),
    })
    .refine(
      (args) => args.data ?? args.hashToDirectlyVerify,
      'must have data or hashToDirectlyVerify',
    ),
  needs: keyNeeds,
  async perform(args, { account }) {
    const hash = await digestOf(args.data, args.hashToDirectlyVerify)
    cryptography.verifySignature(account.keyTree(args.privileged), args, hash, args.signature)
    return { valid: true }
  },
})
