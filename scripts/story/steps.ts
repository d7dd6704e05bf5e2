/** The demo's story, told by clicking. Each step checks its outcome and returns it in words. */
import { P2PKH, PublicKey } from '@bsv/sdk'
import { expect, type Page } from '@playwright/test'
import type { Demo } from '../../demo/server/server'
import { TICKET_PRICE } from '../../demo/terms'
import type { LocalChain } from '../../kit/chain/server'
import type { Keyward } from '../../kit/playwright/keyward'
import { factText } from '../../src/facts/claims'
import { formatSatoshis } from '../../src/messages/format'
import { PersonaScreens } from '../driver/persona-screens'
import type { DemoPage } from './demo-page'

export interface Stage {
  chain: LocalChain
  demo: Demo
  wallet: Keyward
  hall: DemoPage
  photograph: (page: Page, name: string) => Promise<void>
}

const NOTE = 'Meet by the lantern at half past seven.'
const ADDRESS = { street_address: '1 Sample Street', locality: 'Exampleton', postal_code: '1010' }
const NEW_STREET = '22 Specimen Road'

/** Waits for the block that holds the transaction which the page named. */
async function mined(chain: LocalChain, said: string): Promise<string> {
  const txid = /[0-9a-f]{64}/.exec(said)?.[0]
  if (txid === undefined) throw new Error(`The page names no transaction: ${said}`)
  await expect.poll(() => chain.status(txid), { timeout: 15_000 }).toBe('mined')
  return `${said}, mined in block ${chain.transaction(txid)?.merklePath?.blockHeight}.`
}

function takings({ chain, demo }: Stage): number {
  const script = new P2PKH().lock(PublicKey.fromString(demo.parties.boxOffice).toAddress())
  return chain.unspentOutputs(script.toHex()).reduce((sum, { satoshis }) => sum + satoshis, 0)
}

/** Waits until the page shows this among what its server holds. */
async function holding(hall: DemoPage, text: string): Promise<string> {
  await expect.poll(() => hall.held(), { timeout: 15_000, intervals: [100] }).toContain(text)
  return hall.held()
}

export const STEPS: Record<string, (stage: Stage) => Promise<string>> = {
  async 'Create a wallet'({ wallet, chain, photograph }) {
    await photograph(wallet.page, 'first-run')
    const words = await wallet.beginCreating({ chain: chain.address })
    await wallet.finishCreating(words)
    return `A phrase of ${words.length} words, and the identity key ${await wallet.identityKey()}.`
  },

  async 'Get test coins'({ wallet, photograph }) {
    const balance = await wallet.getTestCoins()
    await photograph(wallet.page, 'home')
    return `The balance is ${formatSatoshis(balance)}.`
  },

  async 'Answer the one prompt'({ wallet, hall, photograph }) {
    const connecting = hall.connect()
    const prompt = await wallet.firstScreen()
    const lines = await prompt.lines.allInnerTexts()
    await prompt.button('Allow').click({ trial: true })
    await photograph(prompt.page, 'prompt')
    await prompt.showDetails()
    await photograph(prompt.page, 'prompt-details')
    await prompt.allow()
    const said = await connecting
    expect(said).toContain('Connected, with all')
    return [...lines.map((line) => `- ${line}`), said].join('\n')
  },

  async 'Seal a note, and open it after a reload'({ wallet, hall }) {
    const sealed = await wallet.withoutPrompt(hall.sealNote(NOTE))
    expect(sealed).toContain('Sealed and signed')
    await hall.page.reload()
    const opened = await wallet.withoutPrompt(hall.openNote())
    expect(opened).toContain('The signature is yours')
    const text = await hall.card('Private notes').getByRole('listitem').locator('span').innerText()
    expect(text).toBe(NOTE)
    return `${sealed}\n${opened} It says: ${text}`
  },

  async 'Buy a ticket'(stage) {
    const { wallet, hall, chain, photograph } = stage
    const before = takings(stage)
    const said = await mined(chain, await wallet.withoutPrompt(hall.buyTicket()))
    const paid = takings(stage) - before
    expect(paid).toBe(TICKET_PRICE)
    await photograph(hall.page, 'ticket')
    return `${said}\nThe box office received ${formatSatoshis(paid)}.`
  },

  async 'Redeem the ticket'({ wallet, hall, chain }) {
    const said = await mined(chain, await wallet.withoutPrompt(hall.redeemTicket()))
    await expect(hall.card('Tickets').getByRole('listitem')).toHaveCount(0)
    return `${said}\nThe balance is ${formatSatoshis(await wallet.balance())}.`
  },

  async 'Pass the age check'({ wallet, hall, photograph }) {
    const issued = await wallet.withoutPrompt(hall.getAgeCard('Sample Visitor', '1990-04-12'))
    expect(issued).toContain('The card is in your wallet')
    const verdict = await wallet.withoutPrompt(hall.showAgeCard())
    expect(verdict).toBe(
      'Come in. The door read “over18: yes”. It cannot read dateOfBirth or name.',
    )
    await photograph(hall.page, 'demo')
    return `${issued}\n${verdict}`
  },

  async 'Sign in'({ wallet, hall }) {
    const said = await wallet.withoutPrompt(hall.signIn())
    expect(said).toContain('Signed in.')
    return `${said}\n${await holding(hall, 'Personal details: None')}`
  },

  async 'Give a delivery address'({ wallet, hall, photograph }) {
    const giving = hall.giveAddress()
    const prompt = await wallet.prompt()
    await prompt.typeFact('address', ADDRESS)
    await prompt.button('Allow').click({ trial: true })
    await photograph(prompt.page, 'address-prompt')
    await prompt.allow()
    expect(await giving).toContain('Thank you.')
    return holding(hall, factText(ADDRESS))
  },

  async 'Edit the address in the wallet'({ wallet, hall, demo, photograph }) {
    const personas = new PersonaScreens(wallet)
    await wallet.open('Personas')
    await personas.rows.getByRole('link').click()
    await personas.editDetail(ADDRESS.street_address, { Street: NEW_STREET })
    await personas.update(demo.origin).getByText('Confirmed', { exact: true }).waitFor()
    await photograph(wallet.page, 'details')
    const held = await holding(hall, NEW_STREET)
    await photograph(hall.page, 'moved')
    return held
  },

  async 'Revoke the spending limit'({ wallet, demo, photograph }) {
    await wallet.openApp(demo.origin)
    const before = await wallet.grants().count()
    await photograph(wallet.page, 'grants')
    await wallet.revoke(demo.origin, 'Spend up to')
    const after = await wallet.grants().count()
    expect(after).toBe(before - 1)
    return `The app had ${before} grants, and has ${after}.`
  },

  async 'Deny the next payment'({ wallet, hall, photograph }) {
    const before = await wallet.balance()
    const buying = hall.buyTicket()
    const prompt = await wallet.prompt()
    await photograph(prompt.page, 'payment-prompt')
    await prompt.deny()
    const said = await buying
    expect(said).toContain('You said no')
    expect(await wallet.balance()).toBe(before)
    await photograph(hall.page, 'denied')
    return `${said} The balance is still ${formatSatoshis(before)}.`
  },

  async 'Disconnect, and have the address deleted'({ wallet, hall, demo, photograph }) {
    await wallet.disconnect(demo.origin)
    const deletion = new PersonaScreens(wallet).deletion(demo.origin)
    const confirmation = await deletion.getByText(/^Confirmed .*deleted/).innerText()
    await photograph(wallet.page, 'deleted')
    return `${confirmation}\n${await holding(hall, 'Personal details: None')}`
  },
}
