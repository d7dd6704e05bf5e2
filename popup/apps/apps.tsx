import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { ConnectionView } from '../../src/messages/views'
import type { Persona } from '../../src/personas/persona'
import { OtherWalletPage } from '../desktop/other-wallet'
import { useQuery } from '../hooks/use-query'
import { appRoute } from '../routes'
import { Loaded } from '../shared/loaded'
import { AppList } from './app-list'
import { AppPage } from './app-page'
import { cannotBeTold } from './data-rights'

/** The page of the app that the route names, or the list if Keyward knows no such app. */
export function Apps({ route, personas }: { route: string; personas: Persona[] }): JSX.Element {
  const [ended, setEnded] = useState<ConnectionView>()
  const [isUndone, setUndone] = useState(false)
  const apps = useQuery('apps', {})
  const desktop = useQuery('desktop', {})
  const value = apps.value && desktop.value && { ...apps.value, ...desktop.value }
  return (
    <Loaded heading="Apps" query={{ value, error: apps.error ?? desktop.error }}>
      {({ keepingOtherWallet, ...view }) => {
        const { connections, deletions, blocked } = view
        const connection = connections.find(({ app }) => appRoute(app) === route)
        if (connection === undefined) {
          const elsewhere = keepingOtherWallet.filter(
            (other) => !connections.some(({ app }) => appRoute(app) === appRoute(other)),
          )
          const app = elsewhere.find((other) => appRoute(other) === route)
          if (app) return <OtherWalletPage key={route} app={app} onUndone={() => setUndone(true)} />
          const untold = ended && cannotBeTold(ended) ? ended.app : undefined
          return (
            <AppList
              {...view}
              personas={personas}
              untold={untold}
              elsewhere={elsewhere}
              isUndone={isUndone}
            />
          )
        }
        return (
          <AppPage
            key={route}
            connection={connection}
            personas={personas}
            deletions={deletions.filter(({ app }) => appRoute(app) === route)}
            isBlocked={blocked.includes(connection.app.origin)}
            onDisconnected={() => setEnded(connection)}
          />
        )
      }}
    </Loaded>
  )
}
