/** The apps that kept another wallet. They are not connected, so they need a place of their own. */
import type { JSX } from 'preact'
import type { App } from '../../src/permissions/app'
import { appRoute, ROUTES } from '../routes'
import { Heading } from '../shared/heading'
import { Icon } from '../shared/icon'
import { Embedder, Origin } from '../shared/origin'
import { go } from '../view'
import { WalletChoice } from './wallet-choice'

export function OtherWalletList({ apps }: { apps: App[] }): JSX.Element {
  return (
    <section class="stack tight">
      <h2>Using your other wallet</h2>
      <p class="note">For these apps, you chose a wallet program on this computer over Keyward.</p>
      <ul class="rows">
        {apps.map((app) => (
          <li key={appRoute(app)} class="row">
            <div class="grow">
              <a class="covering" href={appRoute(app)}>
                <Origin origin={app.origin} /> <Embedder embedder={app.embedder} />
              </a>
            </div>
            <Icon name="next" />
          </li>
        ))}
      </ul>
    </section>
  )
}

export function OtherWalletPage({
  app,
  onUndone,
}: {
  app: App
  onUndone: () => void
}): JSX.Element {
  const leave = (): void => {
    onUndone()
    go(ROUTES.apps)
  }
  return (
    <>
      <div>
        <Heading>
          <Origin origin={app.origin} />
        </Heading>
        <Embedder embedder={app.embedder} />
        <p class="note">Not connected to Keyward</p>
      </div>
      <WalletChoice app={app} onUndone={leave} />
    </>
  )
}
