import { Waiting } from './activity/waiting'
import type { Call } from './calls/call'
import { Consent } from './calls/consent'
import { Dispatcher, type Reply } from './calls/dispatcher'
import { PromptQueue } from './calls/prompt-queue'
import { Rulings } from './calls/rulings'
import { Throttle } from './calls/throttle'
import { AppSettings } from './commands/app-settings'
import { DesktopChoices } from './desktop/choices'
import type { Host } from './host'
import { invalid, toErrorData } from './messages/errors'
import type { Outcome } from './messages/ports'
import { onDemand } from './on-demand'
import { Session } from './session'
import { openDatabase } from './store/database'
import { PreferenceStore } from './store/preferences'
import { dropOldReceipts } from './store/receipts'
import { postpone } from './wallet/postpone'

const commands = onDemand(() => import('./commands'))

/** The whole wallet, as the worker sees it. */
export interface Keyward {
  /** From an app. Never rejects. */
  call(call: Call): Promise<Reply>
  /** The app's page has the reply to this call. */
  received(callId: string): Promise<void>
  /** From the wallet's own pages. Never rejects. */
  command(name: unknown, args: unknown): Promise<Outcome>
  /** The user closed the prompt window. */
  windowClosed(): Promise<void>
  alarm(name: string): Promise<void>
}

export async function startKeyward(host: Host): Promise<Keyward> {
  const database = await openDatabase()
  const [preferences, rulings] = await Promise.all([
    PreferenceStore.load(database),
    Rulings.load(host.session, database),
  ])
  const session = new Session(host, database, preferences)
  const queue = new PromptQueue(host)
  const throttle = new Throttle()
  const waiting = new Waiting({ host, preferences, wallet: () => session.wallet() })
  const apps = new AppSettings(host, session, preferences, queue, waiting)
  const desktop = new DesktopChoices(preferences)
  const consent: Consent = new Consent({
    host,
    queue,
    rulings,
    throttle,
    waiting,
    desktop,
    isSetUp: async () => (await session.status()) !== 'new',
    pendingOf: (app) => dispatcher.pendingOf(app),
    block: (origin) => apps.block(origin),
  })
  const dispatcher = new Dispatcher(
    { host, database, session, preferences, rulings, consent },
    throttle,
    desktop,
  )
  session.onChange = () => {
    queue.withdraw()
    waiting.deliver().catch(postpone)
    host.changed()
  }
  session.onLock = () => throttle.forgetRefusals()
  // What the user allowed for a waiting call must not carry over to the next wallet.
  session.onErase = async () => {
    await rulings.add({ callIds: dispatcher.allPending(), denial: 'The user erased the wallet.' })
    await waiting.clear()
  }
  await waiting.resume()
  await Promise.all([session.resume(), queue.resume((promptId) => rulings.hasAnswerTo(promptId))])

  return {
    call: (call) => dispatcher.handle(call),
    received: (callId) => dispatcher.received(callId),
    async command(name, args) {
      try {
        const { isCommand, runCommand } = await commands()
        if (!isCommand(name)) throw invalid('command', 'is not one of the wallet’s')
        return {
          result: await runCommand(name, args, {
            host,
            database,
            session,
            preferences,
            queue,
            apps,
            desktop,
            waiting,
          }),
        }
      } catch (error) {
        return { error: toErrorData(error) }
      }
    },
    windowClosed: () => consent.windowClosed(),
    async alarm(name) {
      // Asking for the wallet is what locks it when its time is up.
      const wallet = await session.wallet()
      if (name !== 'upkeep' || wallet === undefined) return
      await session.scheduleUpkeep()
      await waiting.deliver()
      await wallet.upkeep()
      await dropOldReceipts(wallet.records, host.now(), (id) => rulings.has(id)).catch(postpone)
    },
  }
}
