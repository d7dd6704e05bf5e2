import { OverlayAdminTokenTemplate, ProtoWallet, PushDrop, Transaction } from '@bsv/sdk'
import type { Route } from '@playwright/test'

const adverts = new OverlayAdminTokenTemplate(new ProtoWallet('anyone'))

async function advertOf(protocol: 'SHIP' | 'SLAP', name: string) {
  const lockingScript = await adverts.lock(protocol, 'https://overlay.invalid', name)
  return new Transaction(1, [], [{ lockingScript, satoshis: 1 }])
}

/**
 * Answers a page's requests in place of the SDK's trackers and of the one host that they name. The
 * host admits the first output of a transaction, and lists all of a topic whatever the query is.
 */
export class Overlay {
  #admitted: { topic: string; transaction: Transaction }[] = []

  /** The fields of each unspent token. */
  tokens(topic: string) {
    return this.#unspent(topic).map(
      ({ outputs }) => PushDrop.decode(outputs[0].lockingScript).fields,
    )
  }

  async answer(route: Route) {
    const request = route.request()
    const json = request.url().endsWith('/submit')
      ? this.#admit(
          request.headers()['x-topics'],
          Transaction.fromBEEF([...request.postDataBuffer()]),
        )
      : await this.#lookUp(request.postDataJSON())
    await route.fulfill({ json })
  }

  #admit(topic: string, transaction: Transaction) {
    const spent = transaction.inputs.filter((input) => input.sourceOutputIndex === 0)
    this.#admitted = this.#admitted.filter(
      (old) => !spent.some(({ sourceTXID }) => sourceTXID === old.transaction.id('hex')),
    )
    const isToken = transaction.outputs[0].satoshis === 1
    if (isToken) this.#admitted.push({ topic, transaction })
    return { [topic]: { outputsToAdmit: isToken ? [0] : [], coinsRemoved: isToken ? [] : [0] } }
  }

  async #lookUp({ service, query }) {
    let found = this.#unspent(service.replace('ls_', 'tm_'))
    if (service === 'ls_slap') found = [await advertOf('SLAP', query.service)]
    if (service === 'ls_ship') found = [await advertOf('SHIP', query.topics[0])]
    const outputs = found.map((transaction) => ({ beef: transaction.toBEEF(), outputIndex: 0 }))
    return { type: 'output-list', outputs }
  }

  #unspent(topic: string) {
    return this.#admitted.filter((each) => each.topic === topic).map((each) => each.transaction)
  }
}
