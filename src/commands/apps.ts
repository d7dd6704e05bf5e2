import type { DesktopChoices } from '../desktop/choices'
import { suggestManifest } from '../manifest/suggest-manifest'
import type { appCommands } from '../messages/commands/apps'
import { impossible } from '../messages/errors'
import type { OpenWallet } from '../open-wallet'
import { type App, isSameApp } from '../permissions/app'
import { isConnected, revoke, setLimit } from '../permissions/connection'
import { postpone } from '../wallet/postpone'
import { connectionViews } from './app-views'
import { requestView } from './fact-views'
import { type Handlers, unlocked } from './handler'

/** The choice of Keyward holds on every network, so it goes with the app's last connection. */
async function forgetChoice(wallet: OpenWallet, desktop: DesktopChoices, app: App): Promise<void> {
  if (desktop.find(app) !== 'keyward') return
  const remaining = (await wallet.connections.list()).filter(isConnected)
  if (!remaining.some((other) => isSameApp(other.app, app))) await desktop.forget(app)
}

export const appHandlers: Handlers<keyof typeof appCommands> = {
  async decide({ promptId, decision }, { session, queue }) {
    // First, so that a wallet whose time is up locks, and takes the question back.
    await session.wallet()
    await Promise.all([queue.decide(promptId, decision), session.touch().catch(postpone)])
  },
  apps: unlocked(async (_, { wallet, host, preferences }) => {
    await wallet.activity.storeUses()
    const connections = await wallet.connections.list(wallet.network.name)
    const requests = await wallet.dataRights.list()
    const deletions = requests.filter(({ update }) => update === undefined).map(requestView)
    return {
      connections: connectionViews(connections, requests, host.now()),
      deletions: deletions.toSorted((one, other) => other.madeAt - one.madeAt),
      blocked: preferences.current.blocked,
    }
  }),
  appSpending: unlocked(async ({ app }, { wallet, host }) => {
    const { spendingOf } = await import('../coins/app-spending')
    return spendingOf(wallet, app, host.now())
  }),
  revoke: unlocked(({ app, selection }, { wallet, apps }) =>
    apps.change(wallet, app, (connection) => revoke(connection, selection)),
  ),
  setLimit: unlocked(({ app, amount }, { wallet, apps, host }) =>
    apps.change(wallet, app, (connection) => setLimit(connection, amount, host.now())),
  ),
  suggestManifest: unlocked(async ({ app }, { wallet }) => {
    const account = await wallet.accountFor(app)
    const connection = await account.connections.get(app)
    if (!isConnected(connection)) throw impossible('The app is not connected.')
    // Only of claims that the app was given: what is left out would tell it of any other.
    const { told = [], facts: shared = {} } = connection.sharing ?? {}
    const book = await account.facts.book(account.persona)
    const facts = [...book.filter(({ claim }) => told.includes(claim)), ...Object.values(shared)]
    const manifest = await account.manifests.get(app.origin).catch(() => undefined)
    const keys = wallet
      .accounts()
      .flatMap((own) => [own.identityKey, own.keyTree(true).identity.toHex()])
    return suggestManifest(
      connection,
      { keys, values: facts.map(({ value }) => value) },
      manifest?.peerProtocols,
    )
  }),
  disconnect: unlocked(async ({ app }, { wallet, apps, desktop }) => {
    await apps.disconnect(wallet, app)
    // The app is disconnected, whatever becomes of this. The choice grants it nothing.
    await forgetChoice(wallet, desktop, app).catch(postpone)
  }),
  block: unlocked(({ origin }, { apps }) => apps.block(origin)),
  unblock: unlocked(async ({ origin }, { wallet, apps }) => {
    await apps.unblock(origin)
    void wallet.tellApps()
  }),
}
