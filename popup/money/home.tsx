import type { JSX } from 'preact'
import type { WalletState } from '../../src/messages/views'
import { useQuery } from '../hooks/use-query'
import { send } from '../link/send'
import { SearchLine } from '../personas/search-progress'
import { BackupReminder } from '../recovery/backup-reminder'
import { ROUTES } from '../routes'
import { Button } from '../shared/button'
import { CommandButton } from '../shared/command-button'
import { Heading } from '../shared/heading'
import { Key } from '../shared/keys'
import { Loaded } from '../shared/loaded'
import { ThisSite } from '../site/this-site'
import { goInPlace, view } from '../view'
import { Balance } from './balance'
import { History } from './history'
import { NetworkProblem } from './network-problem'
import { Pending } from './pending'
import { RestoredPayments } from './restored-payments'
import { Scan } from './scan'

export function Home({ state }: { state: WalletState }): JSX.Element {
  return (
    <>
      <div class="home-heading">
        <Heading>Home</Heading>
      </div>
      {view === 'toolbar' && <ThisSite personas={state.personas} />}
      <Loaded query={useQuery('home', {})}>
        {(home) => (
          <>
            <section class="card stack">
              <Balance balance={home.balance} partial={home.partial} state={state} />
              <div class="money-actions">
                <Button look="primary" onClick={() => goInPlace(ROUTES.send)}>
                  Send
                </Button>
                <Button look="primary" onClick={() => goInPlace(ROUTES.receive)}>
                  Receive
                </Button>
                {state.network.name === 'local' && (
                  <CommandButton work={() => send('getTestCoins', {})}>
                    Get test coins
                  </CommandButton>
                )}
              </div>
              <Pending home={home} unit={state.display.unit} />
            </section>
            <NetworkProblem problem={home.networkProblem} />
            <RestoredPayments payments={home.restored} unit={state.display.unit} />
            <Scan scan={home.scan} />
            <SearchLine />
            <BackupReminder />
            <History state={state} explainsEnd={!home.isNew && home.scan === undefined} />
            <section class="card stack tight">
              <Key label="Identity key" value={home.identityKey} />
              <p class="note">Others know this persona by this key. It cannot spend your money.</p>
            </section>
          </>
        )}
      </Loaded>
    </>
  )
}
