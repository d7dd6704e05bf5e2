import type { JSX } from 'preact'
import { useLayoutEffect } from 'preact/hooks'
import type { NetworkSettings } from '../../src/network/settings'
import { useAction } from '../hooks/use-action'
import { useRoute } from '../hooks/use-route'
import { send } from '../link/send'
import { OpenBackup } from '../recovery/open-file'
import { taskRoute } from '../recovery/tasks'
import { ROUTES, sectionOf } from '../routes'
import { Logo } from '../shared/brand'
import { Button } from '../shared/button'
import { Heading } from '../shared/heading'
import { Notice } from '../shared/notice'
import { go, proposedNetwork } from '../view'
import { Create } from './create'
import { forgetNewPhrase } from './new-phrase'
import { Restore } from './restore'

export function FirstRun({ network }: { network: NetworkSettings }): JSX.Element {
  const route = useRoute()
  const suggestion = useAction()
  useLayoutEffect(() => {
    const proposed = proposedNetwork()
    if (proposed) suggestion.run(() => send('suggestNetwork', { network: proposed }))
  }, [])
  // This screen goes when a wallet has been set up, here or in another tab. A reload runs no clean-up.
  useLayoutEffect(() => forgetNewPhrase, [])

  if (sectionOf(route) === ROUTES.create) return <Create route={route} suggested={network} />
  if (route === ROUTES.restore) return <Restore suggested={network} />
  if (route === taskRoute('open')) return <OpenBackup />
  return (
    <div class="stack">
      <div class="greeting">
        <Logo size={56} />
        <Heading>Welcome to Keyward</Heading>
        <p class="muted">
          A wallet for your BSV and your identity. An app asks once, you decide, and you can take it
          back at any time.
        </p>
      </div>
      {suggestion.error && <Notice tone="error">{suggestion.error.message}</Notice>}
      <div class="actions column">
        <Button look="primary" onClick={() => go(ROUTES.create)}>
          Create wallet
        </Button>
        <Button onClick={() => go(ROUTES.restore)}>Restore wallet</Button>
        <Button look="quiet" onClick={() => go(taskRoute('open'))}>
          Open a backup file
        </Button>
      </div>
    </div>
  )
}
