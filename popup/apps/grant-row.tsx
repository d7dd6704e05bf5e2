import type { ComponentChildren, JSX } from 'preact'
import { formatMoment } from '../../src/messages/format'
import type { ConnectionView, GrantView } from '../../src/messages/views'
import { plainTitle } from '../../src/permissions/words'
import { LastUse } from '../activity/unused'
import { viewOf } from '../kinds'
import { AllowanceBar } from '../shared/allowance-bar'
import { AppWords } from '../shared/app-text'
import { Keys } from '../shared/keys'
import { Warnings } from '../shared/notice'
import { Title } from '../shared/title'
import { ChangeLimit } from './change-limit'
import { describeEnd } from './held'
import { Revoke } from './revoke'
import { SharedValue } from './shared-value'

interface Props {
  connection: ConnectionView
  grant: GrantView
  now: number
  /** With its technical name, its keys and the app's words. */
  isOpen: boolean
  /** False where the end has been said once for several grants. */
  saysEnd: boolean
  /** Where the grant is a whole line. */
  opener?: ComponentChildren
}

export function GrantRow({ connection, grant, now, isOpen, saysEnd, opener }: Props): JSX.Element {
  const { app, allowance, connectedAt } = connection
  const { scope, words, description, expired } = grant
  const particulars = viewOf(scope.kind).particulars?.(scope)
  const given = formatMoment(grant.grantedAt, now)
  // Its title names its end.
  const isTerm = scope.kind === 'spending' && scope.duration !== undefined
  const dates = [
    isOpen && given !== formatMoment(connectedAt, now) && `Given on ${given}`,
    saysEnd && !isTerm && describeEnd([grant], now).text,
  ].filter(Boolean)
  return (
    <li class={grant.unasked ? 'row grant unasked' : 'row grant'}>
      <div class="grow stack tight">
        <h3>
          {isOpen ? <Title title={words.title} term={words.term} /> : plainTitle(words)}{' '}
          {expired && <span class="tag">Ended</span>}
        </h3>
        {particulars && <p class="particulars">{particulars}</p>}
        {!expired && scope.kind === 'fact' && (
          <SharedValue connection={connection} claim={scope.claim} />
        )}
        {!expired && <Warnings warnings={words.warnings} />}
        {words.note && <p class="note">{words.note}</p>}
        {isOpen && !expired && words.detail && <p class="note">{words.detail}</p>}
        {isOpen && <AppWords text={description} />}
        {isOpen && <Keys keys={words.keys} />}
        {scope.kind === 'spending' && allowance && (
          <>
            <AllowanceBar allowance={allowance} />
            <ChangeLimit app={app} limit={allowance.amount} />
          </>
        )}
        {dates.length > 0 && <p class="note">{dates.join(' · ')}</p>}
        <LastUse grants={[grant]} now={now} brief={!isOpen} />
      </div>
      <div class="grant-actions">
        {opener}
        <Revoke connection={connection} grant={grant} />
      </div>
    </li>
  )
}
