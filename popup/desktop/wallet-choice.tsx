import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { App } from '../../src/permissions/app'
import { useQuery } from '../hooks/use-query'
import { send } from '../link/send'
import { CommandButton } from '../shared/command-button'
import { focusHeading } from '../shared/heading'
import { Notice } from '../shared/notice'

const WORDS = {
  keyward: {
    title: 'You chose Keyward for this app',
    now: 'It uses Keyward even while another wallet program is running on this computer.',
    after: 'If you undo this, it uses that program when it is running, and Keyward when it is not.',
  },
  desktop: {
    title: 'You kept your other wallet for this app',
    now: 'It uses the wallet program on this computer, and Keyward never takes that program’s place.',
    after: 'If you undo this, it can use Keyward when that program is not running.',
  },
}

/** Shows nothing for an app whose user was never asked to choose between two wallets. */
export function WalletChoice({ app, onUndone }: { app: App; onUndone?: () => void }): JSX.Element {
  const { value, error } = useQuery('walletChoice', { app })
  const [isUndone, setUndone] = useState(false)
  const undo = async (): Promise<void> => {
    await send('forgetWalletChoice', { app })
    setUndone(true)
    focusHeading()
    onUndone?.()
  }
  if (error !== undefined) return <Notice tone="error">{error}</Notice>
  if (value?.choice === undefined) return <>{isUndone && <Undone />}</>
  const { title, now, after } = WORDS[value.choice]
  return (
    <section class="card stack tight">
      <h2>{title}</h2>
      <p class="muted">
        {value.on
          ? `${now} ${after} Each wallet has its own money and identity.`
          : 'This has no effect while “Apps made for another wallet” is turned off in Settings.'}
      </p>
      <div class="cluster">
        <CommandButton small work={undo}>
          Undo this choice
        </CommandButton>
      </div>
    </section>
  )
}

export function Undone(): JSX.Element {
  return <Notice tone="info">Your choice of wallet is undone. Reload the app if it is open.</Notice>
}
