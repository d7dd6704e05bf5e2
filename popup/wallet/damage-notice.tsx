import type { JSX } from 'preact'
import { send } from '../link/send'
import { taskRoute } from '../recovery/tasks'
import { Button } from '../shared/button'
import { CommandButton } from '../shared/command-button'
import { Icon } from '../shared/icon'
import { go } from '../view'
import { lossesIn } from './damage-words'
import './damage-notice.css'

export function DamageNotice({ tables }: { tables: string[] }): JSX.Element | null {
  if (tables.length === 0) return null
  return (
    <section class="notice warning damage-notice" aria-label="Damaged data">
      <Icon name="warning" />
      <div>
        <p role="alert">
          <strong>Some stored data is damaged, and Keyward has set it aside.</strong>
        </p>
        {lossesIn(tables).map((loss) => (
          <p key={loss}>{loss}</p>
        ))}
        <p>The rest of your wallet works. Make a new backup, and keep your older ones.</p>
        <div class="actions">
          <Button small onClick={() => go(taskRoute('save'))}>
            Back up now
          </Button>
          <CommandButton small look="quiet" work={() => send('dismissDamage', { tables })}>
            Dismiss
          </CommandButton>
        </div>
      </div>
    </section>
  )
}
