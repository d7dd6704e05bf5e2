import { createAuthMiddleware } from '@bsv/auth-express-middleware'
import { createPaymentMiddleware } from '@bsv/payment-express-middleware'
import { P2PKH, PrivateKey, ProtoWallet, Transaction, Utils } from '@bsv/sdk'
import { json, Router, text } from 'express'
import { expect } from '../shared-wallet'

export const PRICE = 70
const MESSAGES = { protocolID: [1, 'messagebox'], keyID: '1' }

/** Another person, or the owner of a server. */
export class Party extends ProtoWallet {
  readonly key = this.keyDeriver.identityKey
  readonly payments: { txid: string; satoshis: number }[] = []

  constructor() {
    super(PrivateKey.fromRandom())
  }

  /** The script of a payment between the two parties, to this one if `forSelf`. */
  scriptWith(other: string, { derivationPrefix, derivationSuffix }, forSelf = false) {
    const keyId = `${derivationPrefix} ${derivationSuffix}`
    const key = this.keyDeriver.derivePublicKey([2, '3241645161d8'], keyId, other, forSelf)
    return new P2PKH().lock(key.toAddress()).toHex()
  }

  /** Takes a payment only if it is to a key that this party holds. */
  async internalizeAction({ tx, outputs: [{ outputIndex, paymentRemittance }] }) {
    const transaction = Transaction.fromAtomicBEEF(tx)
    const { lockingScript, satoshis } = transaction.outputs[outputIndex]
    const { senderIdentityKey } = paymentRemittance
    expect(lockingScript.toHex()).toBe(this.scriptWith(senderIdentityKey, paymentRemittance, true))
    this.payments.push({ txid: transaction.id('hex'), satoshis })
    return { accepted: true }
  }

  /** The amounts that it took, once the chain has them all. */
  async income(chain) {
    for (const { txid } of this.payments)
      await expect.poll(() => chain.status(txid)).not.toBe('unknown')
    return this.payments.map(({ satoshis }) => satoshis)
  }

  async read({ sender, body }) {
    const ciphertext = Utils.toArray(JSON.parse(body).encryptedMessage, 'base64')
    const { plaintext } = await this.decrypt({ ...MESSAGES, counterparty: sender, ciphertext })
    return Utils.toUTF8(plaintext)
  }

  async write(recipient: string, messageBox: string, words: string) {
    const plaintext = Utils.toArray(words, 'utf8')
    const { ciphertext } = await this.encrypt({ ...MESSAGES, counterparty: recipient, plaintext })
    const body = JSON.stringify({ encryptedMessage: Utils.toBase64(ciphertext) })
    return { messageId: crypto.randomUUID(), sender: this.key, recipient, messageBox, body }
  }
}

function signingIn(wallet: Party, options = {}) {
  return Router().use(json(), createAuthMiddleware({ wallet, ...options }))
}

function charging(wallet: Party) {
  return createPaymentMiddleware({ wallet, calculateRequestPrice: () => PRICE })
}

/** Tells a visitor who they are, for free or for a price. `options` are the auth middleware's. */
export function greeter(owner: Party, options = {}) {
  const greet = ({ auth }, response) => response.json({ visitor: auth.identityKey })
  return signingIn(owner, options).get('/free', greet).get('/paid', charging(owner), greet)
}

export function storageHost(owner: Party, files: string[]) {
  return Router()
    .post('/quote', (_, response) => response.json({ quote: PRICE }))
    .put('/file', text(), ({ body }, response) => response.json(files.push(body)))
    .use(signingIn(owner))
    .post('/upload', charging(owner), ({ headers }, response) => {
      response.json({ uploadURL: `http://${headers.host}/file` })
    })
}

/** It takes its fee from a sender who asks for a quote, and is free to the others. */
export function messageBox(owner: Party, messages) {
  const done = { status: 'success' }
  return signingIn(owner)
    .get('/permissions/quote', (_, response) => {
      response.json({ quote: { deliveryFee: PRICE, recipientFee: 0 } })
    })
    .post('/sendMessage', async ({ auth, body: { message, payment } }, response) => {
      if (payment) await owner.internalizeAction(payment)
      messages.push({ ...message, sender: auth.identityKey })
      response.json(done)
    })
    .post('/listMessages', ({ auth, body }, response) => {
      const isWanted = (message) =>
        message.recipient === auth.identityKey && message.messageBox === body.messageBox
      response.json({ messages: messages.filter(isWanted) })
    })
    .post('/acknowledgeMessage', (_, response) => response.json(done))
}
