/** The real classes of `@bsv/message-box-client`, run in an app's page. */
import { Utils } from '@bsv/sdk'
import { test as base } from './sdk-classes/fixtures'
import { IDENTITY, PAY, SERVER, SIGN_IN } from './sdk-classes/sentences'
import { messageBox, Party, PRICE } from './sdk-classes/servers'
import { expect } from './shared-wallet'

const MESSAGES = 'Send and read your messages'
const PEER_PAY = 'Send and receive payments by message'

const test = base.extend({
  box: async ({ serve }, use) => {
    const [owner, messages] = [new Party(), []]
    await use({ owner, messages, host: await serve(messageBox(owner, messages)) })
  },
})

test.describe('MessageBoxClient', () => {
  const sending = (app, { host }, recipient: Party, options = {}) =>
    app.run(
      ([host, message]) =>
        new bsv.MessageBoxClient({ host, walletClient: wallet }).sendMessage(message),
      [host, { recipient: recipient.key, messageBox: 'inbox', body: 'Hello', ...options }],
    )

  test('sends with three prompts, and then reads and writes to anyone with none', async ({
    app,
    box,
    me,
  }) => {
    const [friend, stranger] = [new Party(), new Party()]
    await sending(app, box, friend).asking(IDENTITY, MESSAGES, SERVER)
    await sending(app, box, stranger).unasked()
    expect(await friend.read(box.messages[0])).toBe('Hello')
    expect(await stranger.read(box.messages[1])).toBe('Hello')

    box.messages.push(await friend.write(me, 'inbox', 'Welcome'))
    const list = (host) =>
      new bsv.MessageBoxClient({ host, walletClient: wallet }).listMessages({
        messageBox: 'inbox',
      })
    expect(await app.run(list, box.host).unasked()).toMatchObject([
      { sender: friend.key, body: 'Welcome' },
    ])
  })

  test('sends with two prompts if the manifest declares only its protocol', async ({
    app,
    box,
  }) => {
    const protocolPermissions = [{ protocolID: [1, 'messagebox'], description: 'To chat' }]
    app.site.manifest = {
      metanet: { schemaVersion: 1, groupPermissions: { protocolPermissions } },
    }
    const friend = new Party()
    await sending(app, box, friend).asking(MESSAGES, SERVER)
    expect(await friend.read(box.messages[0])).toBe('Hello')
  })

  test('pays the box’s fee with five prompts, and the next with none', async ({
    app,
    box,
    chain,
  }) => {
    const paying = sending(app, box, new Party(), { checkPermissions: true })
    await paying.asking(IDENTITY, SIGN_IN, SERVER, PAY, MESSAGES)
    await paying.unasked()
    expect(await box.owner.income(chain)).toEqual([PRICE, PRICE])
  })

  test('announces its box with three prompts, and then asks only for the server', async ({
    app,
    box,
    overlay,
    me,
  }) => {
    const announcing = app.run(
      (host) => new bsv.MessageBoxClient({ host, walletClient: wallet }).anointHost(host),
      box.host,
    )
    await announcing.asking(IDENTITY, `${MESSAGES}, and choose where they are delivered`, PAY)
    const [[key, host]] = overlay.tokens('tm_messagebox')
    expect([Utils.toHex(key), Utils.toUTF8(host)]).toEqual([me, box.host])
    await announcing.unasked()
    expect(await sending(app, box, new Party()).asking(SERVER)).toMatchObject({
      status: 'success',
    })
  })
})

test.describe('PeerPayClient', () => {
  const calling = (app, { host }, method: string, argument?) =>
    app.run(
      ([messageBoxHost, method, argument]) =>
        new bsv.PeerPayClient({ messageBoxHost, walletClient: wallet })[method](argument),
      [host, method, argument],
    )

  test('pays a person with three prompts, and the next person with none', async ({
    app,
    box,
    chain,
    me,
  }) => {
    const payees = [new Party(), new Party()]
    const paying = ({ key }) => calling(app, box, 'sendPayment', { recipient: key, amount: 900 })
    await paying(payees[0]).asking(SIGN_IN, [PAY, PEER_PAY], SERVER)
    await paying(payees[1]).unasked()
    for (const [place, payee] of payees.entries()) {
      const { transaction, customInstructions } = JSON.parse(await payee.read(box.messages[place]))
      const paymentRemittance = { ...customInstructions, senderIdentityKey: me }
      await payee.internalizeAction({
        tx: transaction,
        outputs: [{ outputIndex: 0, paymentRemittance }],
      })
      expect(await payee.income(chain)).toEqual([900])
    }
  })

  test('takes a payment with five prompts, and the next with none', async ({
    app,
    box,
    chain,
    me,
  }) => {
    const payer = new Party()
    const receiving = async (derivationSuffix) => {
      const customInstructions = { derivationPrefix: btoa('rent'), derivationSuffix }
      const { beef, vout } = await chain.faucet(payer.scriptWith(me, customInstructions), 900)
      const token = {
        customInstructions,
        transaction: Utils.toArray(beef, 'hex'),
        amount: 900,
        outputIndex: vout,
      }
      box.messages.push(await payer.write(me, 'payment_inbox', JSON.stringify(token)))
      return app.run(async (messageBoxHost) => {
        const client = new bsv.PeerPayClient({ messageBoxHost, walletClient: wallet })
        return (await client.acceptPayment((await client.listIncomingPayments()).at(-1)))
          .paymentResult
      }, box.host)
    }
    const first = await receiving(btoa('May'))
    expect(await first.asking(IDENTITY, SIGN_IN, SERVER, MESSAGES, PEER_PAY)).toEqual({
      accepted: true,
    })
    const second = await receiving(btoa('June'))
    expect(await second.unasked()).toEqual({ accepted: true })
  })

  test('asks a person for money with four prompts, and again with none', async ({
    app,
    box,
    me,
  }) => {
    const payer = new Party()
    const request = { recipient: payer.key, amount: 900, description: 'For the seeds' }
    const requesting = calling(app, box, 'requestPayment', request)
    const { requestId } = await requesting.asking(SIGN_IN, 'requests for payment', MESSAGES, SERVER)
    expect(JSON.parse(await payer.read(box.messages[0]))).toMatchObject({
      requestId,
      amount: 900,
      senderIdentityKey: me,
    })
    await requesting.unasked()
    expect(box.messages).toHaveLength(2)
  })
})
